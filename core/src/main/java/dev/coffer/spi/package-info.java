/**
 * What drivers and generated code implement. It is as stable as the API, but programs do not need
 * it.
 */
@NullMarked
package dev.coffer.spi;

import org.jspecify.annotations.NullMarked;
