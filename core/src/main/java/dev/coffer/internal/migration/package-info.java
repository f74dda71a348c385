/** Brings a file to a declared schema, upwards or downwards, without losing data. */
@NullMarked
package dev.coffer.internal.migration;

import org.jspecify.annotations.NullMarked;
