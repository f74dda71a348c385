package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares an enforced foreign key: on a field for its column, or on the class for the columns that
 * it names.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
@Repeatable(References.List.class)
public @interface References {
  /** The parent, a {@link Table} class. */
  Class<?> value();

  /** On a class, the child's columns, by column or field name. */
  String[] columns() default {};

  /** The parent's columns, which must be unique together. By default they are its key. */
  String[] to() default {};

  /** What happens to this row when its parent is deleted. */
  OnDelete onDelete() default OnDelete.NO_ACTION;

  /** What happens to this row when its parent's key changes. */
  OnUpdate onUpdate() default OnUpdate.NO_ACTION;

  /** Whether the check waits for the commit, which lets rows refer to each other in a circle. */
  boolean deferred() default false;

  /** Whether the columns get an index, unless the key or another index starts with them. */
  boolean index() default true;

  /** Holds repeated foreign keys. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
  @interface List {
    References[] value();
  }
}
