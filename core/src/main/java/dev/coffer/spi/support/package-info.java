/** What generated code calls. It is as stable as the API, but programs do not need it. */
@NullMarked
package dev.coffer.spi.support;

import org.jspecify.annotations.NullMarked;
