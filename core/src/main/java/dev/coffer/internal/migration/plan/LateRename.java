package dev.coffer.internal.migration.plan;

/**
 * A {@code was} that came a release late, so that the file has both names and values under each.
 * The old table or column has been parked, and its values must join those of the new one.
 */
public final class LateRename {
  public final String table;

  /** Empty if a table was renamed. */
  public final String column;

  /** The parked name of the old table or column. */
  public final String source;

  LateRename(String table, String column, String source) {
    this.table = table;
    this.column = column;
    this.source = source;
  }
}
