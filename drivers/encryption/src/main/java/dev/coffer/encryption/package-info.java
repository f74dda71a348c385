/** Encrypting a file, changing its key, and exporting it. */
@NullMarked
package dev.coffer.encryption;

import org.jspecify.annotations.NullMarked;
