package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a database, on an interface that extends {@code Store}. The processor writes {@code
 * Coffer<Name>} beside it.
 *
 * <pre>{@code
 * @Database(version = 1, tables = Task.class)
 * interface Todo extends Store {
 *   Tasks tasks();
 * }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Database {
  /** The schema's version, from 1. The file holds it as {@code PRAGMA user_version}. */
  int version() default 1;

  /** The {@link Table} and {@link View} classes. */
  Class<?>[] tables();

  /** Goes before each table name that is derived from a class's name. */
  String tablePrefix() default "";

  /** If false, the file must exist and fit the classes, and its schema is never changed. */
  boolean migrate() default true;

  /** Tables to delete, with their data. A table that is merely not listed any more is kept. */
  String[] dropped() default {};

  /** Classes in other modules whose {@link Converter} methods apply to this database's queries. */
  Class<?>[] converters() default {};

  /** Classes whose {@link Adapter} methods give DAO methods further return types. */
  Class<?>[] adapters() default {};

  /**
   * The oldest Android level that the app runs on. SQL that its SQLite lacks is then a build error.
   * 0 checks nothing.
   */
  int minSdk() default 0;

  /**
   * The SQLite that the app ships, if it does. SQL is then checked against that one, whatever
   * {@link #minSdk} is.
   */
  Sqlite sqlite() default Sqlite.PLATFORM;

  /**
   * The names of the functions that {@code StoreBuilder.onConnect} adds, so that this database's
   * queries may call them.
   */
  String[] functions() default {};

  /** Like {@link #functions}, for collations. */
  String[] collations() default {};
}
