/**
 * A schema as a plain value, and its DDL. The processor, the runtime and the tools share these
 * rules.
 */
@NullMarked
package dev.coffer.internal.schema;

import org.jspecify.annotations.NullMarked;
