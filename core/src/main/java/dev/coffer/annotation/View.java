package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Maps a class or record to a view, which is read-only. List it among a database's tables. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface View {
  /** The SELECT statement. It must have a column for each field. */
  String value();

  /** The view's name. By default it is the class's name in snake_case. */
  String name() default "";

  /** Classes in other modules whose {@link Converter} methods this view needs. */
  Class<?>[] converters() default {};
}
