/** The Gradle plugin {@code dev.coffer}. */
@NullMarked
package dev.coffer.gradle;

import org.jspecify.annotations.NullMarked;
