/** Copies, replaces and moves whole databases. */
@NullMarked
package dev.coffer.internal.files;

import org.jspecify.annotations.NullMarked;
