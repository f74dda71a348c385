/**
 * What is done with a file below SQLite: keeping it private, and telling whether it is encrypted.
 */
@NullMarked
package dev.coffer.internal.disk;

import org.jspecify.annotations.NullMarked;
