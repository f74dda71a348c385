package dev.coffer.internal.migration;

/** Another name of a table, or of a column of {@code table}, that is now called {@code current}. */
final class Alias {
  /** The version of a name that newer builds use. */
  static final int LATER = 0;

  /** Empty if this is a table's alias. */
  final String table;

  final String name;
  final String current;

  /** Builds below this version use the name. */
  final int until;

  Alias(String table, String name, String current, int until) {
    this.table = table;
    this.name = name;
    this.current = current;
    this.until = until;
  }
}
