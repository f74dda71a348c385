/** Runs Coffer on any {@code androidx.sqlite} driver, such as the bundled SQLite. */
@NullMarked
package dev.coffer.androidxsqlite;

import org.jspecify.annotations.NullMarked;
