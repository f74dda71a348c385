package dev.coffer.internal.migration.rows;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Inserts rows of one table into another, as far as its rules allow, and finds the rest. */
public final class RowTransfer {
  private final Session session;
  private final String source;
  private final TableDef target;

  /** By column of the target, the value as SQL. */
  private final Map<String, String> values = new LinkedHashMap<>();

  /** Each of {@code columns} gets the value of its namesake in {@code source}. */
  public RowTransfer(Session session, String source, TableDef target, List<String> columns) {
    this.session = session;
    this.source = source;
    this.target = target;
    for (String column : columns) {
      values.put(column, Names.qualify(source, column));
    }
  }

  public RowTransfer with(String column, String value) {
    values.put(column, value);
    return this;
  }

  /** Keeps the rowid that is in a column of the source, where no column of the target has it. */
  public RowTransfer withRowidFrom(String column) {
    boolean hidden = !target.withoutRowid && target.rowidColumn() == null;
    return hidden ? with(target.rowidName(), Names.qualify(source, column)) : this;
  }

  /** Inserts the rows that meet a condition, and returns whether all of them fit. */
  public boolean insert(String condition) {
    long count = session.number("SELECT count(*) FROM " + quote(source) + " WHERE " + condition);
    return count
        == session.execute(
            String.format(
                "INSERT OR IGNORE INTO %s (%s) SELECT %s FROM %s WHERE %s",
                quote(target.name),
                Names.quoteAll(values.keySet()),
                Names.join(", ", values.values()),
                quote(source),
                condition));
  }

  /** Returns the condition that the target lacks a row of the source. */
  public String isMissing() {
    List<String> same = new ArrayList<>();
    for (Map.Entry<String, String> value : values.entrySet()) {
      String there = Names.qualify("coffer_there", value.getKey());
      same.add(there + " IS " + value.getValue() + " COLLATE BINARY");
      // An old SQLite uses no index for IS.
      if (target.column(value.getKey()) == null || Names.contains(target.key(), value.getKey())) {
        same.add(there + " = " + value.getValue());
      }
    }
    return String.format(
        "NOT EXISTS (SELECT 1 FROM %s AS coffer_there WHERE %s)",
        quote(target.name), Names.join(" AND ", same));
  }
}
