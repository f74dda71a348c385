/** A music shop that shows Coffer at work. */
@NullMarked
package dev.coffer.samples.shop;

import org.jspecify.annotations.NullMarked;
