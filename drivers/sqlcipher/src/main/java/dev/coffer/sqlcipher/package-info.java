/** Encrypted databases on Android, through SQLCipher. */
@NullMarked
package dev.coffer.sqlcipher;

import org.jspecify.annotations.NullMarked;
