package dev.coffer;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The file could not be brought to the declared schema, and is as it was. */
public final class MigrationException extends CofferException {
  private static final long serialVersionUID = 1L;

  /** What stood in the way. */
  public enum Kind {
    /** Rows have the same value where a key or a unique rule forbids it. */
    UNIQUE,
    /** Rows have no value where one is needed. */
    NOT_NULL,
    /** Rows fail a check. */
    CHECK,
    /** Rows refer to a parent that is missing. */
    FOREIGN_KEY,
    /** Rows hold a value that would not convert exactly, or that its field could not read. */
    TYPE,
    /** A step failed, or has not seen the data. */
    STEP,
    /** The file is newer than this build, and must not be downgraded. */
    DOWNGRADE,
    /** Anything else. */
    OTHER
  }

  private final String problem;
  private final String remedy;

  /** What the message says after the remedy. */
  private final String outcome;

  private final Kind kind;
  private final @Nullable String place;

  private final String[] columns;
  private final long count;

  /** Makes one without a cause. */
  public MigrationException(String message) {
    this(message, null);
  }

  /** Makes one with a cause. */
  public MigrationException(String message, @Nullable Throwable cause) {
    this(message, Kind.OTHER, null, Collections.emptyList(), 0, cause);
  }

  /** Makes one where no rows are at fault. Its message ends by saying that nothing has changed. */
  public MigrationException(String problem, String remedy, Kind kind) {
    this(problem, remedy, kind, null, Collections.emptyList(), 0, null);
  }

  /** Makes one with all that is known. The table is null where no rows are at fault. */
  public MigrationException(
      String message,
      Kind kind,
      @Nullable String table,
      List<String> columns,
      long count,
      @Nullable Throwable cause) {
    this(message, "", "", kind, table, columns, count, cause);
  }

  /**
   * Makes one whose message gives the problem, then the remedy, and then says that the database is
   * unchanged. If it counts any rows, the place is their table.
   */
  public MigrationException(
      String problem,
      String remedy,
      Kind kind,
      @Nullable String place,
      List<String> columns,
      long count,
      @Nullable Throwable cause) {
    this(problem, remedy, " The database is unchanged.", kind, place, columns, count, cause);
  }

  private MigrationException(
      String problem,
      String remedy,
      String outcome,
      Kind kind,
      @Nullable String place,
      List<String> columns,
      long count,
      @Nullable Throwable cause) {
    super(problem + (remedy.isEmpty() ? "" : " " + remedy) + outcome, cause);
    this.problem = problem;
    this.remedy = remedy;
    this.outcome = outcome;
    this.kind = kind;
    this.place = place;

    this.columns = columns.toArray(new String[0]);
    this.count = count;
  }

  /** Returns the part of the message that comes before the {@link #remedy}. */
  public String problem() {
    return problem;
  }

  /**
   * Returns the message's advice about the app's classes, steps or builder. It is empty if there is
   * none.
   */
  public String remedy() {
    return remedy;
  }

  /**
   * Returns the same failure with other advice, or for an empty text with none. It serves a program
   * whose users cannot follow the {@link #remedy}.
   */
  public MigrationException withRemedy(String remedy) {
    MigrationException other =
        new MigrationException(problem, remedy, outcome, kind, place, columns(), count, getCause());
    other.setStackTrace(getStackTrace());
    for (Throwable suppressed : getSuppressed()) {
      other.addSuppressed(suppressed);
    }
    return other;
  }

  /** Returns the name of the table, view, trigger or step that is at fault, or null if unknown. */
  public @Nullable String place() {
    return place;
  }

  /** Returns what stood in the way. */
  public Kind kind() {
    return kind;
  }

  /** Returns the table whose rows do not fit, by its new name, or null if no rows are at fault. */
  public @Nullable String table() {
    return count > 0 ? place : null;
  }

  /** Returns the columns of the rule that the rows break, or none. */
  public List<String> columns() {
    return Collections.unmodifiableList(Arrays.asList(columns));
  }

  /** Returns the number of rows that do not fit, or 0. */
  public long count() {
    return count;
  }
}
