/** What the processor knows about a program. */
@NullMarked
package dev.coffer.compiler.model;

import org.jspecify.annotations.NullMarked;
