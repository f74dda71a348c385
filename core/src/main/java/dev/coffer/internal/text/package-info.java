/** What counts as a word, and which texts count as the same. */
@NullMarked
package dev.coffer.internal.text;

import org.jspecify.annotations.NullMarked;
