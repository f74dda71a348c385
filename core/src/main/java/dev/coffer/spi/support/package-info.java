/**
 * What generated code extends and calls, and what puts a store together from that. It is no API:
 * generated code runs only on the version of Coffer that made it.
 */
@NullMarked
package dev.coffer.spi.support;

import org.jspecify.annotations.NullMarked;
