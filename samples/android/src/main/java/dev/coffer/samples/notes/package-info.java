/** A notes app with a database for each user. */
@NullMarked
package dev.coffer.samples.notes;

import org.jspecify.annotations.NullMarked;
