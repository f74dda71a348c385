/** SQL as text: names, tokens and statements. Nothing here touches a database. */
@NullMarked
package dev.coffer.internal.sql;

import org.jspecify.annotations.NullMarked;
