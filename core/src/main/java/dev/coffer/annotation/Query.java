package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Implements a DAO method with a statement, which the build checks against the schema. Each {@code
 * :name} is the parameter of that name, and {@code IN (:name)} takes a collection or an array of up
 * to a million values.
 *
 * <pre>{@code
 * interface Tasks extends Dao<Task, Long> {
 *   @Query("SELECT * FROM task WHERE done = :done ORDER BY title")
 *   List<Task> byState(boolean done);
 * }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Query {
  /** A SELECT, INSERT, UPDATE or DELETE statement. */
  String value();
}
