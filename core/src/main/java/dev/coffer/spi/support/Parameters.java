package dev.coffer.spi.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Tells the processor the parameter names of a DAO that was compiled earlier, which its class file
 * may have lost.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Parameters {
  /** In pairs, each method's signature and its parameters' names, separated by commas. */
  String[] value();
}
