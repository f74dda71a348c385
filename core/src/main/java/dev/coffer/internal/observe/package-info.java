/** Notices commits, and runs live queries again. */
@NullMarked
package dev.coffer.internal.observe;

import org.jspecify.annotations.NullMarked;
