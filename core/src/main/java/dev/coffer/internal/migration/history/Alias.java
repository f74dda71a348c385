package dev.coffer.internal.migration.history;

import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import java.util.Arrays;
import java.util.List;

/** Another name of a table, or of a column of {@code table}, that is now called {@code current}. */
public final class Alias {
  /**
   * Stands in {@link #until} for a name that newer builds use, and no older one. It is no version.
   */
  public static final int LATER = 0;

  /** Empty if this is a table's alias. */
  public final String table;

  public final String name;
  public final String current;

  /** Builds below this version use the name. */
  public final int until;

  public Alias(String table, String name, String current, int until) {
    this.table = table;
    this.name = name;
    this.current = current;
    this.until = until;
  }

  /** Reads a hint of the kind NAME_UNTIL. */
  public static Alias of(Hint hint) {
    String[] parts = hint.value.split(" ", 2);
    boolean ofTable = hint.column.isEmpty();
    return new Alias(
        ofTable ? "" : hint.table,
        parts[1],
        ofTable ? hint.table : hint.column,
        Integer.parseInt(parts[0]));
  }

  /** Reads what {@link #text} wrote. */
  public static Alias parse(String text) {
    List<String> parts = SchemaFile.fields(text);
    return new Alias(parts.get(0), parts.get(1), parts.get(2), Integer.parseInt(parts.get(3)));
  }

  public String text() {
    return Names.quoteAll(Arrays.asList(table, name, current, String.valueOf(until)));
  }

  public Hint toHint() {
    return new Hint(
        Hint.Kind.NAME_UNTIL,
        table.isEmpty() ? current : table,
        table.isEmpty() ? "" : current,
        until + " " + name);
  }

  public boolean isOfPartIn(Schema schema) {
    return table.isEmpty() ? schema.has(current, "") : schema.hasColumn(table, current);
  }
}
