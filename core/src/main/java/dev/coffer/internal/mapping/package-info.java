/**
 * The rules by which fields become columns. The processor, reflection and the command all apply
 * these.
 */
@NullMarked
package dev.coffer.internal.mapping;

import org.jspecify.annotations.NullMarked;
