package dev.coffer.salvage.internal;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.DdlParser;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table or an index of the damaged file, as far as it is known. */
final class Tree {
  final String sql;

  /** Null for an index. */
  final @Nullable TableDef table;

  /** 0 if it is unknown. */
  int root;

  /**
   * Whether the file may have another definition of this table, so that no row can be given to it.
   */
  boolean isUncertain;

  /** The columns in the order in which a record has them. */
  final List<ColumnDef> stored = new ArrayList<>();

  /** The first and last key of each part that could not be reached from the root. */
  private final List<long[]> gaps = new ArrayList<>();

  Tree(String sql, int root) {
    this.sql = sql;
    this.root = root;
    table = parse(sql);
    if (table != null) {
      if (table.withoutRowid) {
        for (String key : table.key()) {
          stored.add(requireNonNull(table.column(key)));
        }
      }
      for (ColumnDef column : table.columns) {
        boolean computed = !column.generated.isEmpty() && column.generated.endsWith(")");
        if (!computed && !stored.contains(column)) {
          stored.add(column);
        }
      }
    }
  }

  /** Damage may have left anything of a statement. Its rows then belong to no known table. */
  static @Nullable TableDef parse(String sql) {
    try {
      Named part = sql.isEmpty() ? null : DdlParser.parse(sql);
      TableDef table = part instanceof TableDef ? (TableDef) part : null;
      return table != null && Named.names(table.columns).containsAll(table.key()) ? table : null;
    } catch (CofferException damaged) {
      return null;
    }
  }

  boolean hasRowids() {
    return table != null && !table.withoutRowid;
  }

  void noteGap(long first, long last) {
    long[] latest = gaps.isEmpty() ? null : gaps.get(gaps.size() - 1);
    if (latest != null && (!hasRowids() || latest[1] + 1 == first)) {
      latest[1] = last;
    } else {
      gaps.add(new long[] {first, last});
    }
  }

  /** Returns whether a part with this key is missing. In an index, any part will do. */
  boolean lacks(long rowid) {
    for (long[] gap : gaps) {
      if (!hasRowids() || (gap[0] <= rowid && rowid <= gap[1])) {
        return true;
      }
    }
    return false;
  }

  /** How well a record suits a table. */
  enum Fit {
    NONE,
    /** It lacks the last columns, as a row from before ADD COLUMN does. */
    SHORT,
    EXACT
  }

  /** An index may have any record of two values or more. */
  Fit fit(long[] types) {
    if (table == null) {
      return types.length > 1 ? Fit.EXACT : Fit.NONE;
    }
    if (types.length > stored.size()) {
      return Fit.NONE;
    }
    for (int i = 0; i < stored.size(); i++) {
      ColumnDef column = stored.get(i);
      boolean fits =
          i < types.length
              ? holds(table, column, types[i])
              : column.takesNull(table) || column.hasDefault();
      if (!fits) {
        return Fit.NONE;
      }
    }
    return types.length == stored.size() ? Fit.EXACT : Fit.SHORT;
  }

  private static boolean holds(TableDef table, ColumnDef column, long type) {
    if (table.isRowid(column.name)) {
      return type == 0;
    }
    if (type == 0) {
      return !column.notNull;
    }
    switch (column.affinity()) {
      case INTEGER:
        return type < 12 && type != 7;
      case REAL:
        return type < 12;
      case TEXT:
        return Records.isText(type);
      case BLOB:
        return column.type.isEmpty() || Records.isBlob(type);
      default:
        return true;
    }
  }
}
