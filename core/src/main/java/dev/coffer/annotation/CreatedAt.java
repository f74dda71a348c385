package dev.coffer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets a field to the time of its row's insert, unless it has a value. The field is an {@code
 * Instant}, a {@code LocalDateTime} (in UTC), a {@code Date} or a {@code long} of epoch
 * milliseconds.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface CreatedAt {}
