package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes the column of a field. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Column {
  /** The column's name. By default it is the field's name in snake_case. */
  String value() default "";

  /** Former names of the column or of its field, oldest first. */
  String[] was() default {};

  /**
   * The declared SQL type. By default it follows from the field's type. With one, a field may be an
   * {@code Object}, which holds each value as it is stored.
   */
  String type() default "";

  /** The most characters of text, or bytes of a blob, that the column takes. 0 is no limit. */
  int length() default 0;

  /** Whether NULL is refused. Primitives and fields marked non-null refuse it anyway. */
  boolean notNull() default false;

  /** Whether no two rows may have the same value. */
  boolean unique() default false;

  /** A SQL expression that every row must meet, such as {@code "price >= 0"}. */
  String check() default "";

  /** The collation: {@code BINARY}, {@code NOCASE} or {@code RTRIM}. */
  String collate() default "";
}
