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
 * constraints are not yet in force, and foreign keys act and are checked afterwards.
 *
 * <p>When a file returns from an older build, the step runs on copies, more than once, to upgrade
 * what that build wrote. So it must do nothing outside the database.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Migration {
  /** The version that this step leads to. */
  int to();

  /**
   * Whether the step only tidies values, as by trimming them. An older build can then read them as
   * they are, and so the step needs no {@link #down}.
   */
  boolean again() default false;

  /**
   * The statements that undo this step, under today's names. They are stored in the file, where an
   * older build finds and runs them. What they change is saved first, and is back when the file
   * returns.
   */
  String[] down() default {};

  /**
   * Whether older builds would misread what this step leaves, and nothing can undo it. They then
   * refuse the file.
   */
  boolean oneWay() default false;
}
