/** Return types of RxJava 3 for DAO methods. */
@NullMarked
package dev.coffer.rxjava3;

import org.jspecify.annotations.NullMarked;
