/** AndroidX LiveData as a return type of DAO methods. */
@NullMarked
package dev.coffer.livedata;

import org.jspecify.annotations.NullMarked;
