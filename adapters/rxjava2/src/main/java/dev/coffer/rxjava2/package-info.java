/** Return types of RxJava 2 for DAO methods. */
@NullMarked
package dev.coffer.rxjava2;

import org.jspecify.annotations.NullMarked;
