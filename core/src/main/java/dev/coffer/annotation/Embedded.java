package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Flattens a value object into columns of its owner. A null object is NULL in all of them, and
 * reads back as null.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Embedded {
  /**
   * Goes before each column's name. The default, {@code "*_"}, is the field's name and an
   * underscore.
   */
  String prefix() default "*_";
}
