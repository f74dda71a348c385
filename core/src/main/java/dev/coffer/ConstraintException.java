package dev.coffer;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A write broke a constraint, and stored nothing. */
public final class ConstraintException extends CofferException {
  private static final long serialVersionUID = 1L;

  /** The kinds of constraint. */
  public enum Kind {
    /** A UNIQUE constraint, a unique index or the primary key. */
    UNIQUE,
    NOT_NULL,
    CHECK,
    FOREIGN_KEY,
    /** Anything else, such as a trigger's RAISE. */
    OTHER
  }

  private final Kind kind;
  private final @Nullable String table;
  private final String[] columns;

  /** Makes one. The table is null, and the columns are none, where they are unknown. */
  public ConstraintException(
      String message,
      Kind kind,
      @Nullable String table,
      List<String> columns,
      @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
    this.table = table;
    this.columns = columns.toArray(new String[0]);
  }

  /** Returns the kind of constraint. */
  public Kind kind() {
    return kind;
  }

  /**
   * Returns the table that has the constraint (of a foreign key, the child), or null if unknown.
   */
  public @Nullable String table() {
    return table;
  }

  /** Returns the columns of the constraint, or none if they are unknown. */
  public List<String> columns() {
    return Collections.unmodifiableList(Arrays.asList(columns));
  }
}
