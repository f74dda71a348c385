/** Futures as return types of DAO methods. */
@NullMarked
package dev.coffer.futures;

import org.jspecify.annotations.NullMarked;
