/** For an app's own tests of its migrations. */
@NullMarked
package dev.coffer.testing;

import org.jspecify.annotations.NullMarked;
