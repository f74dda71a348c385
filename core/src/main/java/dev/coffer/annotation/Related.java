package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says which foreign key a {@code Ref} or {@code Many} field follows, where the classes leave a
 * choice.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Related {
  /**
   * A column or field of the foreign key. With {@link #through}, of the one that points back at
   * this class.
   */
  String by() default "";

  /** For many-to-many: the table that has a foreign key to each side. */
  Class<?> through() default void.class;
}
