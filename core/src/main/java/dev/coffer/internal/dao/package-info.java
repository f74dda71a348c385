/** What a program calls first: the DAO of a table, and raw SQL. */
@NullMarked
package dev.coffer.internal.dao;

import org.jspecify.annotations.NullMarked;
