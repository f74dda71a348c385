package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks one of two static methods that turn a type into one that Coffer stores, and back. Neither
 * sees null.
 *
 * <pre>{@code
 * class Currencies {
 *   @Converter static String toCode(Currency currency) { return currency.getCurrencyCode(); }
 *
 *   @Converter static Currency fromCode(String code) { return Currency.getInstance(code); }
 * }
 * }</pre>
 *
 * <p>A pair applies throughout its module. From another module, it is found in the converted type
 * itself, or in a class that {@code converters} names.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Converter {}
