package dev.coffer.internal.migration.check;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.Mapping;
import dev.coffer.MigrationException;
import dev.coffer.Property;
import dev.coffer.internal.entity.DetachedRows;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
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
  private final Map<String, Mapping<?, ?>> mappings;

  /**
   * {@code mappings} has, by table, the classes that will read it. Without them, the recorded types
   * judge.
   */
  public ReadCheck(
      Session session, UnfitRows unfit, Release release, Map<String, Mapping<?, ?>> mappings) {
    this.session = session;
    this.unfit = unfit;
    this.release = release;
    this.mappings = mappings;
  }

  /** Checks the declared columns for which {@code marks} has an UNCHECKED hint. */
  public void run(Schema actual, Hints marks) {
    for (TableDef declared : release.schema.tables) {
      TableDef table = requireNonNull(actual.table(declared.name));
      for (ColumnDef column : declared.columns) {
        if (marks.has(Hint.Kind.UNCHECKED, table.name, column.name)
            && table.column(column.name) != null) {
          checkValues(table, column, property(declared.name, column.name));
          checkPresence(table, column.name);
        }
      }
    }
  }

  /**
   * Refuses, without writing, a file whose columns have other recorded types and values that the
   * classes cannot read.
   */
  public void refuseRetyped(Hints recorded, String remedy) {
    for (Hint now : release.hints.of(Hint.Kind.JAVA_TYPE)) {
      String before = recorded.value(Hint.Kind.JAVA_TYPE, now.table, now.column);
      if (before.isEmpty() || before.equals(now.value)) {
        continue;
      }
      JavaType type = new JavaType(now.value);
      Property<?, ?> property = property(now.table, now.column);
      String value = Names.qualify(now.table, now.column);
      try (Rows rows =
          session.query(
              "SELECT DISTINCT "
                  + value
                  + " COLLATE BINARY FROM "
                  + quote(now.table)
                  + " WHERE NOT ("
                  + surelyReadable(type, value)
                  + ")")) {
        while (rows.next()) {
          Object stored = rows.get(0);
          if (stored != null && !reads(type, property, stored)) {
            throw new MigrationException(
                    "The database does not fit its classes: "
                        + now.table
                        + "."
                        + now.column
                        + " was written as "
                        + before
                        + ", and holds a value that its field could not read.")
                .withRemedy(remedy);
          }
        }
      }
    }
  }

  private static boolean reads(JavaType type, @Nullable Property<?, ?> property, Object stored) {
    return property == null ? type.reads(stored) : DetachedRows.canRead(property, stored);
  }

  private @Nullable Property<?, ?> property(String table, String column) {
    Mapping<?, ?> mapping = mappings.get(table);
    if (mapping != null) {
      for (Property<?, ?> property : mapping.properties()) {
        if (Names.same(property.name(), column)) {
          return property;
        }
      }
    }
    return null;
  }

  private void checkValues(TableDef table, ColumnDef column, @Nullable Property<?, ?> property) {
    JavaType type = JavaType.of(release.hints, table.name, column.name);
    String value = Names.qualify(table.name, column.name);
    ValueTable unreadable =
        ValueTable.collect(
            session,
            0,
            table,
            value,
            "NOT (" + surelyReadable(type, value) + ")",
            stored -> reads(type, property, stored) ? null : new @Nullable Object[] {1L, null});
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
      return stored
          + "'integer' AND "
          + value
          + " BETWEEN 0 AND "
          + (type.is(Builtin.INT) ? Integer.MAX_VALUE : 1);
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
