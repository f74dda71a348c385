package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a column a default, which old rows and raw INSERTs get. A DAO always stores the field's own
 * value.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Default {
  /**
   * The default as SQL, such as {@code "3"} or {@code "'none'"}. If left out, it is the field's
   * constant initial value.
   */
  String value() default "";
}
