/** How the two SQLCipher drivers get from a key to an open file. It promises nothing. */
@NullMarked
package dev.coffer.encryption.internal;

import org.jspecify.annotations.NullMarked;
