/** What Coffer's drivers have in common. */
@NullMarked
package dev.coffer.internal.driver;

import org.jspecify.annotations.NullMarked;
