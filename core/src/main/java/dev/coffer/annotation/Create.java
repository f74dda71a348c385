package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On a DAO that extends {@code Dao}, supplies its table's own CREATE statement, for what
 * annotations cannot say. The table is created and migrated by that statement.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Create {
  /**
   * A CREATE TABLE with a column for each field. Indexes and triggers may follow it, after
   * semicolons.
   */
  String value();
}
