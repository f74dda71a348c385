/** Tells the programmer what is wrong. */
@NullMarked
package dev.coffer.compiler.report;

import org.jspecify.annotations.NullMarked;
