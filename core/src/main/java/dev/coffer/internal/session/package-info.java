/** One connection in use: its statements, their rows, and its transaction. */
@NullMarked
package dev.coffer.internal.session;

import org.jspecify.annotations.NullMarked;
