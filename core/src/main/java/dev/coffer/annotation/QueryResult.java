package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a class or record that is no table a mapping, {@code <Name>Table.TABLE}, with which raw SQL
 * can build its objects. The result of a {@link Query} method needs no annotation.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface QueryResult {
  /** Classes in other modules whose {@link Converter} methods this class needs. */
  Class<?>[] converters() default {};
}
