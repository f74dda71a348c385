/** Lets AndroidX Paging read a query. */
@NullMarked
package dev.coffer.paging;

import org.jspecify.annotations.NullMarked;
