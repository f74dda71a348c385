/** The driver for the JVM, on sqlite-jdbc. */
@NullMarked
package dev.coffer.jdbc;

import org.jspecify.annotations.NullMarked;
