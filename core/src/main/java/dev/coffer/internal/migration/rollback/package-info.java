/** Records what a downgrade and the older build change, and settles that on return. */
@NullMarked
package dev.coffer.internal.migration.rollback;

import org.jspecify.annotations.NullMarked;
