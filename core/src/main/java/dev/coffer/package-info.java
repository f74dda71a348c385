/** What programs call: stores, DAOs, typed queries and their exceptions. */
@NullMarked
package dev.coffer;

import org.jspecify.annotations.NullMarked;
