package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Implements a DAO method that deletes its one parameter (an entity, a collection or an array), or
 * else the rows that meet a clause. It may return the number of rows.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Delete {
  /** The entity whose rows the clause picks. By default it is the DAO's own. */
  Class<?> table() default void.class;

  /** A SQL condition, with parameters as in {@link Query}. */
  String where() default "";
}
