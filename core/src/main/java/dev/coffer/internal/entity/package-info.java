/** A store's tables, and the way between a row and an object. */
@NullMarked
package dev.coffer.internal.entity;

import org.jspecify.annotations.NullMarked;
