package dev.coffer.internal.migration.plan;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One schema, the schema that it becomes, and where each value comes from. A column of {@link
 * #from} whose new name {@link #to} lacks is dropped.
 *
 * <p>Changes can be joined, which is how a file that skips three releases rebuilds a table only
 * once.
 */
public final class SchemaChange {
  /** Starts the new name of what is dropped, so that its old name is free for something new. */
  private static final String DROPPED = Names.RESERVED_PREFIX + "dropped_";

  public final Schema from;
  public final Renaming renaming;
  public final Schema to;

  /** By folded new names, the columns whose values do not simply stay. */
  private final Map<String, ValueChange> values = new HashMap<>();

  public SchemaChange(Schema from, Renaming renaming, Schema to) {
    this.from = from;
    this.renaming = renaming;
    this.to = to;
  }

  public static SchemaChange renaming(Schema from, Renaming renaming) {
    return new SchemaChange(from, renaming, renaming.apply(from));
  }

  private static String key(String table, String column) {
    return Names.fold(Names.qualify(table, column));
  }

  void put(String table, String column, ValueChange change) {
    values.put(key(table, column), change);
  }

  /** Returns what happens to a column of {@link #to}, or null if its values stay. */
  public @Nullable ValueChange values(String table, String column) {
    return values.get(key(table, column));
  }

  /**
   * Returns one change that does this and then {@code next}, or null if the result might differ.
   */
  @Nullable SchemaChange then(SchemaChange next) {
    SchemaChange both = new SchemaChange(from, new Renaming(), next.to);
    both.values.putAll(next.values);
    for (TableDef table : from.tables) {
      TableDef middle = to.table(renaming.table(table.name));
      TableDef last = middle == null ? null : next.to.table(next.renaming.table(middle.name));
      if (middle == null || last == null) {
        both.renaming.put(table.name, "", DROPPED + table.name);
        continue;
      }
      if (!canJoin(renaming.apply(table), middle, next, last)) {
        return null;
      }
      both.renaming.put(table.name, "", last.name);
      for (ColumnDef column : table.columns) {
        String name = renaming.column(table.name, column.name);
        both.renaming.put(
            table.name,
            column.name,
            middle.column(name) == null
                ? DROPPED + column.name
                : next.renaming.column(middle.name, name));
      }
      for (ColumnDef column : middle.columns) {
        ValueChange change = values(middle.name, column.name);
        String name = next.renaming.column(middle.name, column.name);
        if (change != null && last.column(name) != null) {
          both.put(last.name, name, change);
        }
      }
    }
    return both;
  }

  /**
   * Returns whether two changes of one table can be made as one. They cannot if both change the
   * values of the same column, or if one fills a column from others that the second changes.
   */
  private boolean canJoin(TableDef first, TableDef middle, SchemaChange next, TableDef last) {
    boolean changesEarly = false;
    boolean changesLate = false;
    boolean readsEarly = false;
    boolean readsLate = false;
    for (ColumnDef column : middle.columns) {
      String name = next.renaming.column(middle.name, column.name);
      ValueChange early = values(middle.name, column.name);
      if (early != null && next.values(last.name, name) != null) {
        return false;
      }
      changesEarly |= early != null || first.column(column.name) == null;
      readsEarly |= early != null && early.readsOtherColumns();
      changesLate |= !name.equals(column.name) || last.column(name) == null;
    }
    for (ColumnDef column : last.columns) {
      ValueChange late = next.values(last.name, column.name);
      changesLate |= late != null;
      readsLate |= late != null && late.readsOtherColumns();
    }
    // A new key is made from the rowid, which another change of key would move.
    boolean rekeyedTwice =
        !first.key().isEmpty()
            && !first.key().equals(middle.key())
            && !next.renaming.apply(middle).key().equals(last.key());
    return !(readsEarly && changesLate) && !(readsLate && changesEarly) && !rekeyedTwice;
  }
}
