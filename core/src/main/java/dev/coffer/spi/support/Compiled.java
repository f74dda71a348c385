package dev.coffer.spi.support;

import dev.coffer.spi.CofferVersion;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Tells the processor about an entity that was compiled earlier, whose source it cannot see. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Compiled {
  /** The text of {@code TableMapping.schema()}, cut into parts that fit a class file. */
  String[] schema();

  /** The version of Coffer that generated the class. */
  String generatedBy() default CofferVersion.UNNAMED;

  /** Whether a database's {@code tablePrefix} applies. */
  boolean derivedName() default false;

  /** In pairs, each mapped field and its column. */
  String[] fields();
}
