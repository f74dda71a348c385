package dev.coffer.internal.expression;

import dev.coffer.internal.session.Rows;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What an expression must know of a table: its name in this database, and its columns. */
public abstract class TableColumns<T> {
  public final String name;
  public final String quoted;
  public final List<Column<T, ?>> columns = new ArrayList<>();

  /** The key's fields. A table with a hidden key has none. */
  public final List<Column<T, ?>> key = new ArrayList<>();

  /** What tells the rows apart: the key, or else the rowid. A view has nothing. */
  public final List<Column<T, ?>> identity = new ArrayList<>();

  /** What a query selects to read an entity: the columns, and then any hidden key. */
  public final List<Column<T, ?>> selected = new ArrayList<>();

  private @Nullable String ownSelectList;
  private final Map<String, Column<T, ?>> byName = new ConcurrentHashMap<>();

  public TableColumns(String name) {
    this.name = name;
    this.quoted = Names.quote(name);
  }

  /**
   * Returns SQL around {@link Spellings#VALUE} that gives a column in the spelling in which values
   * are bound.
   */
  public abstract String spelling(Column<T, ?> column);

  /** Reads an entity whose {@link #selected} columns start at this position of the current row. */
  public abstract T read(Rows rows, int position);

  public Column<T, ?> column(String name) {
    Column<T, ?> known = byName.get(name);
    if (known != null) {
      return known;
    }
    for (Column<T, ?> column : columns) {
      if (Names.same(column.name(), name)) {
        byName.put(name, column);
        return column;
      }
    }
    throw new IllegalStateException(
        String.format(
            "%s has no column %s. Compile its class and those related to it together.",
            this.name, name));
  }

  public String selectList(String alias) {
    if (!alias.equals(quoted)) {
      return list(alias, selected);
    }
    // Nearly every query asks for this one. Threads may race, since they store the same.
    String known = ownSelectList;
    if (known == null) {
      known = list(alias, selected);
      ownSelectList = known;
    }
    return known;
  }

  /** Returns some columns under an alias, separated by commas. */
  public String list(String alias, List<Column<T, ?>> some) {
    List<String> parts = new ArrayList<>();
    for (Column<T, ?> column : some) {
      parts.add(alias + "." + column.quoted);
    }
    return Names.join(", ", parts);
  }
}
