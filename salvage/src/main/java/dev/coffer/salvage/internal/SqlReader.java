package dev.coffer.salvage.internal;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.CorruptException;
import dev.coffer.StatementException;
import dev.coffer.internal.disk.Scratch;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.files.Copies;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;
import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of an encrypted file, whose pages only SQLite can read, by going round the damage.
 */
final class SqlReader {
  private static final int ROWS_AT_ONCE = 256;
  private static final int LONG_VALUE = 256;

  private final Engine from;
  private final Draft draft;

  private SqlReader(Engine from, Draft draft) {
    this.from = from;
    this.draft = draft;
  }

  /** It reads a copy, since merely opening a database may change it. */
  static void read(Engine engine, File damaged, Draft draft, Tally.Listener listener) {
    try (Scratch copy = Scratch.of(engine.file())) {
      Copies.asStream(engine.driver.forFile(damaged), copy.file, engine.settings);
      Engine from = new Engine(engine.driver.forFile(copy.file), engine.settings.forDraft());
      try {
        new SqlReader(from, draft).read(listener);
      } finally {
        from.close();
      }
    }
  }

  private void read(Tally.Listener listener) {
    Layout layout = new Layout();
    layout.version = from.onWriter(RecordTables::userVersion);
    for (@Nullable Object[] row :
        from.onWriter(session -> session.list("SELECT * FROM sqlite_master ORDER BY rowid"))) {
      layout.add(Arrays.asList(row));
    }
    draft.begin(layout);
    int done = 0;
    for (Tree tree : layout.trees) {
      if (draft.takes(tree) && tree.hasRowids()) {
        readByRowid(tree, requireNonNull(tree.table));
      } else if (draft.takes(tree)) {
        readFromBothEnds(tree, requireNonNull(tree.table));
      }
      listener.read(++done, layout.trees.size());
    }
    draft.end(layout);
  }

  private static String select(Tree tree, TableDef table) {
    return String.format(
        "SELECT %s, %s FROM %s",
        table.withoutRowid ? "0" : table.rowidName(),
        Names.quoteAll(Named.names(tree.stored)),
        quote(table.name));
  }

  private void readByRowid(Tree tree, TableDef table) {
    String select =
        select(tree, table)
            + String.format(" WHERE %1$s >= ? ORDER BY %1$s LIMIT ?", table.rowidName());
    long limit = ROWS_AT_ONCE;
    for (long next = Long.MIN_VALUE; ; ) {
      List<@Nullable Object[]> rows = attempt(select, next, limit);
      if (rows == null && limit > 1) {
        limit /= 2;
      } else if (rows == null) {
        if (next == Long.MAX_VALUE) {
          return;
        }
        next = pastDamage(select, next);
      } else {
        long last = add(tree, rows);
        if (rows.size() < limit || last == Long.MAX_VALUE) {
          return;
        }
        next = last + 1;
        limit = Math.min(ROWS_AT_ONCE, 2 * limit);
      }
    }
  }

  /** Returns the first key after {@code bad} that can be sought, or the largest if none can. */
  private long pastDamage(String select, long bad) {
    // Few keys are negative, and from the smallest the steps would be too long by the time of the
    // rest.
    long failing = bad < 0 && attempt(select, 0L, 1L) == null ? 0 : bad;
    long working = failing;
    for (long step = 1; working != Long.MAX_VALUE; step = Math.min(2 * step, Long.MAX_VALUE / 2)) {
      working = failing > Long.MAX_VALUE - step ? Long.MAX_VALUE : failing + step;
      if (attempt(select, working, 1L) != null) {
        break;
      }
      failing = working;
    }
    while (working - failing > 1) {
      long middle = failing + (working - failing) / 2;
      if (attempt(select, middle, 1L) == null) {
        failing = middle;
      } else {
        working = middle;
      }
    }
    return working;
  }

  /** A key that is no number cannot be stepped over. */
  private void readFromBothEnds(Tree tree, TableDef table) {
    for (String direction : Arrays.asList("", " DESC")) {
      String order = Names.join(direction + ", ", Names.quoteEach(table.key())) + direction;
      Work<Boolean> scan =
          session -> {
            try (Rows rows = session.query(select(tree, table) + " ORDER BY " + order)) {
              while (rows.next()) {
                add(tree, Collections.singletonList(rows.values()));
              }
            }
            return true;
          };
      if (attempt(scan) != null) {
        return;
      }
    }
  }

  /** Returns the last rowid. */
  private long add(Tree tree, List<@Nullable Object[]> rows) {
    long rowid = 0;
    for (@Nullable Object[] row : rows) {
      rowid = Stored.asLong(requireNonNull(row[0]));
      List<@Nullable Object> values = Arrays.asList(row).subList(1, row.length);
      if (endsBlank(values)) {
        draft.addUnplaced(rowid, values);
      } else {
        draft.add(tree, rowid, values);
      }
    }
    return rowid;
  }

  /** A page of zeros may pass for a sound one, and so become the end of a long value. */
  private static boolean endsBlank(List<@Nullable Object> values) {
    for (Object value : values) {
      if (value instanceof String
          && ((String) value).length() > LONG_VALUE
          && ((String) value).endsWith("\0")) {
        return true;
      }
      if (value instanceof byte[] && ((byte[]) value).length > LONG_VALUE) {
        byte[] blob = (byte[]) value;
        int zeros = 0;
        while (zeros < blob.length && blob[blob.length - 1 - zeros] == 0) {
          zeros++;
        }
        if (zeros > LONG_VALUE && zeros < blob.length) {
          return true;
        }
      }
    }
    return false;
  }

  private @Nullable List<@Nullable Object[]> attempt(String select, Object... args) {
    return attempt(session -> session.list(select, args));
  }

  /** Returns null at damage, after which SQLCipher reads nothing more on that connection. */
  private <R> @Nullable R attempt(Work<R> work) {
    try {
      return from.onWriter(
          session -> {
            session.isDamaged = true;
            return work.run(session);
          });
    } catch (CorruptException | StatementException damage) {
      from.disconnect();
      return null;
    }
  }
}
