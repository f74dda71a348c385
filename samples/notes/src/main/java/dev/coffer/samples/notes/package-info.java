/** A list of notes with search, which docs/tutorial.md walks through. */
@NullMarked
package dev.coffer.samples.notes;

import org.jspecify.annotations.NullMarked;
