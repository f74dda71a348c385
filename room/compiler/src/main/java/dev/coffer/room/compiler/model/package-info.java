/** What Room's annotations say, where Coffer's own model has no place for it. */
@NullMarked
package dev.coffer.room.compiler.model;

import org.jspecify.annotations.NullMarked;
