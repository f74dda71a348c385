/** Columns, what is computed from them, conditions, orders and joins. Each writes its own SQL. */
@NullMarked
package dev.coffer.internal.expression;

import org.jspecify.annotations.NullMarked;
