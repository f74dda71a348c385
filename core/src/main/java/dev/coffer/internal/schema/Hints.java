package dev.coffer.internal.schema;

import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Hints in order, found by kind and place. A table's own hints have an empty column. */
public final class Hints implements Iterable<Hint> {
  private final List<Hint> all = new ArrayList<>();
  private final Map<String, List<String>> values = new HashMap<>();

  public Hints() {}

  public Hints(Iterable<Hint> hints) {
    for (Hint hint : hints) {
      add(hint);
    }
  }

  private static String key(Hint.Kind kind, String table, String column) {
    return kind.name() + Names.fold(table + '\0' + column);
  }

  public void add(Hint hint) {
    all.add(hint);
    String key = key(hint.kind, hint.table, hint.column);
    List<String> list = values.get(key);
    if (list == null) {
      list = new ArrayList<>();
      values.put(key, list);
    }
    list.add(hint.value);
  }

  public void add(Hint.Kind kind, String table, String column, String value) {
    add(new Hint(kind, table, column, value));
  }

  /** Adds a hint unless its value is empty. */
  public void addIfGiven(Hint.Kind kind, String table, String column, String value) {
    if (!value.isEmpty()) {
      add(kind, table, column, value);
    }
  }

  public List<String> values(Hint.Kind kind, String table, String column) {
    List<String> found = values.get(key(kind, table, column));
    return found == null ? Collections.<String>emptyList() : found;
  }

  /** Returns the last such hint's value, or "". */
  public String value(Hint.Kind kind, String table, String column) {
    List<String> found = values(kind, table, column);
    return found.isEmpty() ? "" : found.get(found.size() - 1);
  }

  public boolean has(Hint.Kind kind, String table, String column) {
    return !values(kind, table, column).isEmpty();
  }

  /** Returns the hints of some kinds, in order. */
  public List<Hint> of(Hint.Kind... kinds) {
    List<Hint> found = new ArrayList<>();
    for (Hint hint : all) {
      if (Arrays.asList(kinds).contains(hint.kind)) {
        found.add(hint);
      }
    }
    return found;
  }

  /** Returns these hints without some of them. */
  public Hints without(List<Hint> unwanted) {
    List<Hint> rest = new ArrayList<>(all);
    rest.removeAll(new HashSet<>(unwanted));
    return new Hints(rest);
  }

  /** Returns whether a column, or with an empty {@code column} the table, is named as dropped. */
  public boolean drops(String table, String column) {
    return has(column.isEmpty() ? Hint.Kind.DROP_TABLE : Hint.Kind.DROP_COLUMN, table, column);
  }

  /**
   * Returns the columns of {@code table} that make up the embedded object around {@code column}.
   * The object is absent where all of them are NULL.
   */
  public List<String> embeddedWith(TableDef table, String column) {
    String path = value(Hint.Kind.EMBEDDED_IN, table.name, column) + ".";
    List<String> members = new ArrayList<>();
    for (ColumnDef other : table.columns) {
      if ((value(Hint.Kind.EMBEDDED_IN, table.name, other.name) + ".").startsWith(path)) {
        members.add(other.name);
      }
    }
    return members;
  }

  @Override
  public Iterator<Hint> iterator() {
    return all.iterator();
  }
}
