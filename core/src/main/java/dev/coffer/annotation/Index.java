package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares an index: on a field for its column, or on the class for the columns that it names. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
@Repeatable(Index.List.class)
public @interface Index {
  /** The columns, by column or field name. Each may end in {@code " DESC"}. */
  String[] value() default {};

  /** The index's name. By default it is made of the table's and the columns' names. */
  String name() default "";

  /** Whether no two rows may have the same values. */
  boolean unique() default false;

  /** A SQL condition that limits the index to some rows. */
  String where() default "";

  /** Holds repeated indexes. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
  @interface List {
    Index[] value();
  }
}
