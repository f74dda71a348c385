/** The driver for Android's own SQLite, from API 21. */
@NullMarked
package dev.coffer.android;

import org.jspecify.annotations.NullMarked;
