package dev.coffer.compiler.report;

/** Which of the problems that a program may suppress fail its build. */
public enum Strictness {
  /** None of them, with {@code -Acoffer.strict=false}. */
  LENIENT,
  /** Each {@linkplain Problems#risk risk}. */
  DEFAULT,
  /** Each {@linkplain Problems#warning warning} too, with {@code -Acoffer.strict}. */
  STRICT
}
