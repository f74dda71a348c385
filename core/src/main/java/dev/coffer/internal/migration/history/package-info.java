/** What is known before a migration: the releases of a database, and the record in its file. */
@NullMarked
package dev.coffer.internal.migration.history;

import org.jspecify.annotations.NullMarked;
