/** Maps classes by reflection, for programs without the annotation processor. */
@NullMarked
package dev.coffer.reflect;

import org.jspecify.annotations.NullMarked;
