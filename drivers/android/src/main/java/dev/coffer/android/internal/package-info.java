/** What the drivers on Android share. It promises nothing. */
@NullMarked
package dev.coffer.android.internal;

import org.jspecify.annotations.NullMarked;
