package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Maps a class or record to a table. The processor writes {@code <Name>Table} beside it.
 *
 * <pre>{@code
 * @Table
 * record Task(@Id long id, @Column(notNull = true) String title, boolean done) {}
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Table {
  /** The table's name. By default it is the class's name in snake_case. */
  String value() default "";

  /** Whether every field is mapped. If false, only fields with a Coffer annotation are. */
  boolean all() default true;

  /** Former names of the table or of its class, oldest first. */
  String[] was() default {};

  /**
   * Columns to delete with their data, by their own or their fields' names. A column that is merely
   * not mapped any more is kept.
   */
  String[] dropped() default {};

  /** CHECK expressions that span several columns. */
  String[] checks() default {};

  /** Whether this is a WITHOUT ROWID table. Its keys are never generated. */
  boolean withoutRowid() default false;

  /** Classes in other modules whose {@link Converter} methods this table needs. */
  Class<?>[] converters() default {};
}
