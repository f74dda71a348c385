package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the key, or with several fields a composite key. Without it, the key is the field named
 * {@code id} or {@code _id}, else a hidden column {@code _id}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Id {
  /** Whether the number of a deleted row is never given out again. */
  boolean autoIncrement() default false;

  /**
   * Whether the program gives every key, so that 0 is a key like any other and null is refused. It
   * does not change the table.
   */
  boolean assigned() default false;
}
