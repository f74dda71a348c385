package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a constant of an enum that is stored by name.
 *
 * <pre>{@code
 * enum Status { @EnumValue(was = "TODO") OPEN, DONE, @EnumValue(fallback = true) OTHER }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface EnumValue {
  /**
   * Former names of the constant, oldest first. A migration rewrites them, and a downgrade puts the
   * last one back.
   */
  String[] was() default {};

  /**
   * Whether this constant is read for any name that the enum lacks, such as one that a newer build
   * stored. Saving an entity that holds it leaves such a name in its row.
   */
  boolean fallback() default false;
}
