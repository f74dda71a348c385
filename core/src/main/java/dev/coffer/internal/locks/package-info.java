/** Which database files this process has open, and so holds locks on. */
@NullMarked
package dev.coffer.internal.locks;

import org.jspecify.annotations.NullMarked;
