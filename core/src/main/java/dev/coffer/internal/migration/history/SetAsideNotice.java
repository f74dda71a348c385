package dev.coffer.internal.migration.history;

import dev.coffer.MigrationException;
import dev.coffer.SetAside;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link SetAside}, which the file holds until a listener has heard of it. */
public final class SetAsideNotice implements SetAside {
  /** Starts the name of a table with rows that a downgrade has changed or taken out of sight. */
  public static final String UNTIL_RETURN = Names.RESERVED_PREFIX + "newer_";

  private final MigrationException.Kind kind;
  private final String table;
  private final List<String> columns;
  private final long count;
  private final String sideTable;
  private final String sideColumn;

  /** {@code sideColumn} is empty where whole rows were moved. */
  public SetAsideNotice(
      MigrationException.Kind kind,
      String table,
      List<String> columns,
      long count,
      String sideTable,
      String sideColumn) {
    this.kind = kind;
    this.table = table;
    this.columns = columns;
    this.count = count;
    this.sideTable = sideTable;
    this.sideColumn = sideColumn;
  }

  static SetAsideNotice parse(String text) {
    List<String> parts = SchemaFile.fields(text);
    return new SetAsideNotice(
        MigrationException.Kind.valueOf(parts.get(0)),
        parts.get(1),
        parts.subList(5, parts.size()),
        Long.parseLong(parts.get(2)),
        parts.get(3),
        parts.get(4));
  }

  String text() {
    List<String> parts =
        new ArrayList<>(
            Arrays.asList(kind.name(), table, String.valueOf(count), sideTable, sideColumn));
    parts.addAll(columns);
    return Names.quoteAll(parts);
  }

  @Override
  public MigrationException.Kind kind() {
    return kind;
  }

  @Override
  public String table() {
    return table;
  }

  @Override
  public List<String> columns() {
    return Collections.unmodifiableList(columns);
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public String sideTable() {
    return sideTable;
  }

  @Override
  public @Nullable String sideColumn() {
    return sideColumn.isEmpty() ? null : sideColumn;
  }

  @Override
  public String toString() {
    String from = columns.isEmpty() ? table : Names.place(table, columns);
    String to = sideTable + (sideColumn.isEmpty() ? "" : "." + sideColumn);
    String until = sideTable.startsWith(UNTIL_RETURN) ? ", until a newer build opens the file" : "";
    return kind + " " + from + ": " + count + " in " + to + until;
  }
}
