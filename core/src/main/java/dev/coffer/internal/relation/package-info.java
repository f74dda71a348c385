/** Loads the rows behind a Ref or a Many. */
@NullMarked
package dev.coffer.internal.relation;

import org.jspecify.annotations.NullMarked;
