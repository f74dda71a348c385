/** The operations of a plan, and their runner. Nothing here plans, or parses a schema. */
@NullMarked
package dev.coffer.internal.migration.run;

import org.jspecify.annotations.NullMarked;
