package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method of a {@link Database} interface, taking a {@code Sql}, that moves data on
 * the way to a version. It runs once for each file that has not had it, and never for a file that a
 * build with this step created.
 *
 * <pre>{@code
 * @Database(version = 2, tables = Task.class)
 * interface TidyTodo extends Store {
 *   @Migration(to = 2, again = true)
 *   static void trimTitles(Sql sql) {
 *     sql.execute("UPDATE task SET title = trim(title)");
 *   }
 * }
 * }</pre>
 *
 * <p>It finds every table and column of that version and the one before, under today's names. New
 * constraints are not yet in force, and foreign keys are checked afterwards and do not cascade.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Migration {
  /** The version that this step leads to. */
  int to();

  /**
   * Whether the step also runs when a file comes back from an older build, for the rows which that
   * build wrote. It must then leave the other rows as they are. Coffer sees to that where a
   * statement changes a row from that row's own dropped columns.
   */
  boolean again() default false;

  /**
   * The statements that undo this step, under today's names. They are stored in the file, where an
   * older build finds and runs them. The step then runs again when the file returns.
   */
  String[] down() default {};

  /**
   * Whether older builds would misread what this step leaves, and nothing can undo it. They then
   * refuse the file.
   */
  boolean oneWay() default false;
}
