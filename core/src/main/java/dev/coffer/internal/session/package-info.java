/** Connections, threads and transactions. */
@NullMarked
package dev.coffer.internal.session;

import org.jspecify.annotations.NullMarked;
