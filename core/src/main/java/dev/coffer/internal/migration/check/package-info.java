/** Looks at the result of a migration before it commits. */
@NullMarked
package dev.coffer.internal.migration.check;

import org.jspecify.annotations.NullMarked;
