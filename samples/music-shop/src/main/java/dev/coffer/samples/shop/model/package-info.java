/**
 * The shop's tables. They have the names of the Chinook sample database, so that they map that file
 * too.
 */
@NullMarked
package dev.coffer.samples.shop.model;

import org.jspecify.annotations.NullMarked;
