package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an entity's method, without parameters, to be run at some moment. One that throws undoes
 * the write.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Hook {
  /** The moments. Raw SQL, cascades and {@code set(...).update()} pass them by. */
  enum When {
    /** The object has been built from a row. */
    AFTER_LOAD,
    /** The object is about to be inserted, saved or updated. */
    BEFORE_SAVE,
    /** The object is stored and has its key. The transaction is still open. */
    AFTER_SAVE,
    /** The row is about to be deleted by a DAO or a selection. */
    BEFORE_DELETE
  }

  /** When the method runs. */
  When value();
}
