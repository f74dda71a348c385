/** Works out what each release changes. Nothing here touches a database. */
@NullMarked
package dev.coffer.internal.migration.plan;

import org.jspecify.annotations.NullMarked;
