package dev.coffer.testing;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.Receiver;
import dev.coffer.Sql;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.value.Timestamp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Makes up rows for each table of a release. They all differ, and the last has NULL wherever it
 * may.
 */
final class SampleRows implements Receiver<Sql> {
  private static final int COUNT = 3;
  private static final long MAY_2024 = 1_715_938_200_000L;
  private static final long MILLIS_PER_DAY = 86_400_000;

  private final Release release;
  private final int firstNumber;

  /**
   * Numbers each table's rows from {@code firstNumber} on. A row's values follow from its number.
   */
  SampleRows(Release release, int firstNumber) {
    this.release = release;
    this.firstNumber = firstNumber;
  }

  @Override
  public void accept(Sql sql) {
    sql.execute("PRAGMA defer_foreign_keys = ON");
    for (TableDef table : release.schema.tables) {
      List<String> columns = table.writableColumns();
      for (int number = firstNumber; number < firstNumber + COUNT; number++) {
        @Nullable Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
          ColumnDef column = requireNonNull(table.column(columns.get(i)));
          boolean mayBeNull =
              !column.notNull
                  && !Names.contains(table.key(), column.name)
                  && !release.schema.isUnique(table.name, Collections.singletonList(column.name));
          // A converter may refuse a made-up value, so its column gets NULL where that is allowed.
          boolean opaque =
              JavaType.of(release.hints, table.name, column.name).isConverted()
                  && !release.hints.has(Hint.Kind.EMBEDDED_REQUIRED, table.name, column.name);
          values[i] =
              mayBeNull && (opaque || number == firstNumber + COUNT - 1)
                  ? null
                  : value(table, column, number, 0);
        }
        sql.execute(
            (hasFewValuesInKey(table) ? "INSERT OR IGNORE INTO " : "INSERT INTO ")
                + quote(table.name)
                + " ("
                + Names.quoteAll(columns)
                + ") VALUES ("
                + SqlText.marks(values.length)
                + ")",
            values);
      }
    }
  }

  /**
   * Returns whether the table has a unique enum or boolean column, which may have too few values to
   * give each row its own.
   */
  private boolean hasFewValuesInKey(TableDef table) {
    boolean found = false;
    for (ColumnDef column : table.columns) {
      JavaType type = JavaType.of(release.hints, table.name, column.name);
      found |=
          (type.isEnum() || type.is(Builtin.BOOLEAN))
              && release.schema.isUnique(table.name, Collections.singletonList(column.name));
    }
    return found;
  }

  /**
   * Makes up a column's value for the row with this number. A foreign key gets the value of the
   * parent's row with the same number.
   */
  private Object value(TableDef table, ColumnDef column, int number, int depth) {
    for (Constraint key : table.foreignKeys()) {
      int index = key.columns().indexOf(column.name);
      TableDef parent = release.schema.table(key.parent().table);
      if (index >= 0 && parent != null && depth < release.schema.tables.size()) {
        return value(
            parent,
            requireNonNull(parent.column(key.parent().columns.get(index))),
            number,
            depth + 1);
      }
    }
    JavaType type = JavaType.of(release.hints, table.name, column.name);
    if (type.isEnum() && !type.constants.isEmpty()) {
      return new ArrayList<>(type.constants.keySet()).get(number % type.constants.size());
    }
    Timestamp time = Timestamp.ofMillis(MAY_2024 + number * (MILLIS_PER_DAY + 1000));
    switch (type.storage == null ? Builtin.ANY : type.storage) {
      case BOOLEAN:
        return (long) (number % 2);
      case UUID:
        return new UUID(number, number).toString();
      case DATE:
        return time.epochMillis();
      case INSTANT:
      case LOCAL_DATE_TIME:
        return time.dateText() + " " + time.timeText();
      case LOCAL_DATE:
        return time.dateText();
      case LOCAL_TIME:
        return time.timeText();
      case BIG_DECIMAL:
      case BIG_INTEGER:
        return String.valueOf(number);
      default:
        return byAffinity(column, number);
    }
  }

  private static Object byAffinity(ColumnDef column, int number) {
    switch (column.affinity()) {
      case TEXT:
        return "a " + number;
      case REAL:
        return number + 0.5;
      case BLOB:
        return new byte[] {(byte) number};
      default:
        return (long) number;
    }
  }
}
