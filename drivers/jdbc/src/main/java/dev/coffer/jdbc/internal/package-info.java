/** The connection that the drivers on sqlite-jdbc share. It promises nothing. */
@NullMarked
package dev.coffer.jdbc.internal;

import org.jspecify.annotations.NullMarked;
