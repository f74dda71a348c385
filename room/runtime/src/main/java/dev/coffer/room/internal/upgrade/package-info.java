/**
 * Brings a file to the app's version, by the app's migrations or by Coffer's own. It promises
 * nothing.
 */
@NullMarked
package dev.coffer.room.internal.upgrade;

import org.jspecify.annotations.NullMarked;
