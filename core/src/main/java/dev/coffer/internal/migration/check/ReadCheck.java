package dev.coffer.internal.migration.check;

import static java.util.Objects.requireNonNull;

import dev.coffer.Mapping;
import dev.coffer.Property;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.migration.rows.ValueTable;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes sure that the classes can read each column that has a new type or that a step has written.
 * SQLite converts 3 to '3' exactly, but that is no enum's name.
 */
public final class ReadCheck {
  private final Session session;
  private final UnfitRows unfit;
  private final Release release;
  private final Judge judge;

  /** Tells whether the field of a column could read a stored value. */
  public interface Judge {
    boolean canRead(String table, String column, JavaType recorded, Object stored);
  }

  public ReadCheck(Session session, UnfitRows unfit, Release release, Judge judge) {
    this.session = session;
    this.unfit = unfit;
    this.release = release;
    this.judge = judge;
  }

  /** Judges where the classes are not at hand. It needs the code of every built-in type. */
  public static Judge byRecordedTypes() {
    return (table, column, recorded, stored) -> recorded.reads(stored);
  }

  /** Asks the classes that will read the tables, each of which comes with its name in the file. */
  public static Judge byClasses(Map<? extends Mapping<?, ?>, String> tables) {
    Map<String, Property<?, ?>> byName = new HashMap<>();
    for (Map.Entry<? extends Mapping<?, ?>, String> table : tables.entrySet()) {
      for (Property<?, ?> property : table.getKey().properties()) {
        byName.put(Names.fold(Names.qualify(table.getValue(), property.name())), property);
      }
    }
    return (table, column, recorded, stored) -> {
      Property<?, ?> property = byName.get(Names.fold(Names.qualify(table, column)));
      return property == null || Column.of(property).canRead(stored);
    };
  }

  /** Checks the declared columns for which {@code marks} has an UNCHECKED hint. */
  public void run(Schema actual, Hints marks) {
    for (TableDef declared : release.schema.tables) {
      TableDef table = requireNonNull(actual.table(declared.name));
      for (ColumnDef column : declared.columns) {
        if (marks.has(Hint.Kind.UNCHECKED, table.name, column.name)
            && table.column(column.name) != null) {
          checkValues(table, column);
          checkPresence(table, column.name);
        }
      }
    }
  }

  private void checkValues(TableDef table, ColumnDef column) {
    JavaType type = JavaType.of(release.hints, table.name, column.name);
    String value = Names.qualify(table.name, column.name);
    ValueTable unreadable =
        ValueTable.collect(
            session,
            0,
            table,
            value,
            "NOT (" + surelyReadable(type, value) + ")",
            stored ->
                judge.canRead(table.name, column.name, type, stored)
                    ? null
                    : new @Nullable Object[] {1L, null});
    if (unreadable != null) {
      unfit.enforce(
          RowRule.readable(table, column.name, unreadable.replacement(value) + " NOT NULL"));
      session.execute(unreadable.dropStatement());
    }
  }

  /** Returns a condition that spares most rows the trip to Java. */
  private static String surelyReadable(JavaType type, String value) {
    if (type.isEnum()) {
      List<String> names = new ArrayList<>();
      for (String constant : type.constants.keySet()) {
        names.add(Names.literal(constant));
      }
      return "+" + value + " COLLATE BINARY IN (" + Names.join(", ", names) + ")";
    }
    String stored = "typeof(" + value + ") = ";
    if (type.is(Builtin.INT, Builtin.BOOLEAN)) {
      return String.format(
          "%s'integer' AND %s BETWEEN 0 AND %s",
          stored, value, type.is(Builtin.INT) ? Integer.MAX_VALUE : 1);
    }
    return type.is(Builtin.LONG, Builtin.DATE, Builtin.DOUBLE, Builtin.STRING, Builtin.BLOB)
        ? stored + Names.literal(Names.fold(requireNonNull(type.storage).sqlType))
        : "0";
  }

  /** The schema cannot say NOT NULL of a column whose embedded object may be absent. */
  private void checkPresence(TableDef table, String column) {
    if (release.hints.has(Hint.Kind.EMBEDDED_REQUIRED, table.name, column)) {
      String present =
          Names.join(" NOT NULL OR ", Names.quoteEach(release.hints.embeddedWith(table, column)))
              + " NOT NULL";
      unfit.enforce(RowRule.notNullWhere(table, column, present));
    }
  }
}
