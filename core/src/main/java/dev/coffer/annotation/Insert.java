package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Implements a DAO method that inserts its one parameter: an entity, a collection or an array. It
 * may return nothing, the number of rows as an {@code int}, the generated keys as {@code long}s, or
 * what it stored.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Insert {
  /** What happens if a row is in the way. */
  OnConflict onConflict() default OnConflict.ABORT;
}
