package dev.coffer.compiler.report;

import dev.coffer.internal.sql.Names;

/**
 * The kinds of build error and warning. Each shows in its messages as {@code [Coffer<Name>]}, and
 * has a row in docs/errors.md.
 */
public enum Tag {
  BAD_CLASS,
  NO_ACCESSOR,
  NO_CONSTRUCTOR,
  NO_CONVERTER,
  BAD_CONVERTER,
  BAD_NAME,
  BAD_COLUMN,
  BAD_KEY,
  BAD_DEFAULT,
  BAD_INDEX,
  BAD_REFERENCE,
  BAD_DATABASE,
  BAD_SQL,
  UNKNOWN_NAME,
  UNFILLED_FIELD,
  AMBIGUOUS_COLUMN,
  UNRESOLVED_TYPE,
  BAD_STEP,
  BAD_HISTORY,
  MISSING_SCHEMA,
  LIKELY_RENAME,
  CHANGED_VERSION,
  TIGHTER_RULE,
  UNFILLED_COLUMN,
  CHANGED_TYPE,
  UNKNOWN_INITIAL,
  NO_WAY_DOWN,
  STEP_SQL,
  LOST_STEP,
  CHANGED_STEP,
  STALE_CONSTANT,

  BAD_RELATION,
  BAD_METHOD,
  BAD_RETURN_TYPE,
  BAD_ADAPTER,
  NO_ADAPTER,
  UNKNOWN_PARAMETER,
  UNUSED_PARAMETER,
  NEWER_SQL,
  NEWER_API,
  CONSTANT_SQL,
  INEXACT_DECIMAL,
  STORED_FORM,
  MISPLACED;

  /** Returns the name that {@code @SuppressWarnings} takes. */
  public String id() {
    StringBuilder text = new StringBuilder("Coffer");
    for (String word : name().split("_", -1)) {
      text.append(word.charAt(0)).append(Names.fold(word.substring(1)));
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return "[" + id() + "]";
  }
}
