/** Compares a database with its exported versions, and tries the migration between them. */
@NullMarked
package dev.coffer.compiler.change;

import org.jspecify.annotations.NullMarked;
