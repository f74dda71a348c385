/** Connections, transactions and cursors that behave as those of Room do. It promises nothing. */
@NullMarked
package dev.coffer.room.internal;

import org.jspecify.annotations.NullMarked;
