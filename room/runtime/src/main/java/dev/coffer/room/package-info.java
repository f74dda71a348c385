/**
 * Room's own classes, on Coffer. An app changes its imports to this package, and keeps Room's
 * annotations.
 */
@NullMarked
package dev.coffer.room;

import org.jspecify.annotations.NullMarked;
