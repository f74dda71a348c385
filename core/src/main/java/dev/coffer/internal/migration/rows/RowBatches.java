package dev.coffer.internal.migration.rows;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a table into ranges of rows, so that a migration can copy or read it a range at a time.
 * Android keeps a statement's journal and a large result in memory, and a whole table may not fit.
 */
public final class RowBatches {
  private final Session session;
  private final String from;
  private final String order;
  private final long size;
  private @Nullable Object after;
  private @Nullable Object last;
  private boolean started;

  /** The table has the name {@code name} in the file, and {@code alias} in the statements. */
  public RowBatches(Session session, TableDef table, String name, String alias, long size) {
    this.session = session;
    this.from = quote(name) + " AS " + quote(alias);
    this.order =
        quote(alias) + "." + (table.withoutRowid ? quote(table.key().get(0)) : table.rowidName());
    this.size = size;
  }

  /** Moves to the next range, or returns false. The last one may be empty. */
  public boolean next() {
    if (started && last == null) {
      return false;
    }
    started = true;
    after = last;
    last = null;
    List<@Nullable Object[]> end =
        session.list(
            String.format(
                "SELECT %s FROM %s WHERE %s ORDER BY 1 LIMIT 1 OFFSET %s",
                order, from, condition(), size - 1),
            arguments());
    last = end.isEmpty() ? null : end.get(0)[0];
    return true;
  }

  public String condition() {
    return (after == null ? "1" : order + " > ?") + (last == null ? "" : " AND " + order + " <= ?");
  }

  public Object[] arguments() {
    List<@Nullable Object> bounds = new ArrayList<>(Arrays.asList(after, last));
    bounds.removeAll(Collections.singleton(null));
    return bounds.toArray();
  }
}
