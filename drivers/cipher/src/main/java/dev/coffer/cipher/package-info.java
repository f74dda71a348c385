/** Encrypted databases on the JVM. */
@NullMarked
package dev.coffer.cipher;

import org.jspecify.annotations.NullMarked;
