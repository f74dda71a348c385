package dev.coffer.internal.migration.plan;

import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.migration.rows.SideColumns;
import dev.coffer.internal.migration.rows.ValueConversion;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides what happens to the values of each column as a schema becomes another under the same
 * names.
 */
public final class ValuePlan {
  private final Schema from;
  private final Schema unwritten;
  private final Release release;
  private final FileRecord record;
  private final boolean down;

  ValuePlan(Schema from, Schema unwritten, Release release, FileRecord record) {
    this.from = from;
    this.unwritten = unwritten;
    this.release = release;
    this.record = record;
    this.down = release.version < record.version;
  }

  /**
   * Returns the empty value of a column's type as SQL, or "" if it has none or is in the key. An
   * older build gets it for rows that a newer one wrote without the column.
   */
  public static String emptyValue(Release release, TableDef table, String column) {
    JavaType type = JavaType.of(release.hints, table.name, column);
    if (Names.contains(table.key(), column)
        || type.isEnum()
        || type.isConverted()
        || type.storage == null) {
      return "";
    }
    boolean zero =
        type.storage.isNumber()
            || type.is(Builtin.BOOLEAN, Builtin.BIG_DECIMAL, Builtin.BIG_INTEGER);
    return zero ? "0" : type.is(Builtin.STRING) ? "''" : type.is(Builtin.BLOB) ? "x''" : "";
  }

  /** Like {@link #emptyValue}, for a unique column, in which each row needs a value of its own. */
  static String distinctValue(Release release, TableDef table, String column) {
    boolean unique = release.schema.isUnique(table.name, Collections.singletonList(column));
    String empty = emptyValue(release, table, column);
    return unique && !table.withoutRowid && (empty.equals("0") || empty.equals("''"))
        ? "-" + table.rowidName()
        : "";
  }

  /**
   * Returns the change that only fills columns. Steps see values as the old version stored them.
   */
  SchemaChange filling(Schema to) {
    SchemaChange change = new SchemaChange(from, new Renaming(), to);
    for (TableDef table : to.tables) {
      TableDef old = from.table(table.name);
      for (int i = 0; old != null && i < table.columns.size(); i++) {
        ValueChange values = fill(old, table, table.columns.get(i));
        if (values != null) {
          change.put(table.name, table.columns.get(i).name, values);
        }
      }
    }
    return change;
  }

  /** Returns the change that fills columns, and converts those whose Java type has changed. */
  SchemaChange converting(Schema to) {
    Map<List<String>, ValueConversion> conversions = new LinkedHashMap<>();
    for (int t = 0; t < to.tables.size(); t++) {
      for (ColumnDef column : to.tables.get(t).columns) {
        TableDef table = to.tables.get(t);
        ValueConversion conversion =
            from.hasColumn(table.name, column.name) ? conversion(table, column.name) : null;
        if (conversion != null) {
          conversions.put(Arrays.asList(table.name, column.name), conversion);
          to.tables.set(t, withDetailColumn(table, column.name, conversion));
        }
      }
    }
    SchemaChange change = filling(to);
    for (Map.Entry<List<String>, ValueConversion> each : conversions.entrySet()) {
      ValueChange values = change.values(each.getKey().get(0), each.getKey().get(1));
      values = (values == null ? ValueChange.NONE : values).with(each.getValue());
      change.put(each.getKey().get(0), each.getKey().get(1), values);
    }
    return change;
  }

  /** A downgrade needs no such column, since it saves the rows that it converts. */
  private TableDef withDetailColumn(TableDef table, String column, ValueConversion conversion) {
    List<ColumnDef> columns = new ArrayList<>(table.columns);
    ColumnDef detail = table.column(SideColumns.detail(column));
    if (detail == null && conversion.mayLoseDetail() && !down) {
      columns.add(new ColumnDef(SideColumns.detail(column), "TEXT"));
    } else if (conversion.isBetweenTimes() && !conversion.mayLoseDetail()) {
      columns.remove(detail);
    }
    return table.with(columns, table.constraints);
  }

  /** A foreign key that is not converted itself follows its parent, or it would lose it. */
  private @Nullable ValueConversion conversion(TableDef table, String column) {
    ValueConversion conversion = ownConversion(table.name, column);
    for (Constraint key : table.foreignKeys()) {
      int index = key.columns().indexOf(column);
      if (conversion == null
          && index >= 0
          && index < key.parent().columns.size()
          && from.hasColumn(key.parent().table, key.parent().columns.get(index))) {
        conversion = ownConversion(key.parent().table, key.parent().columns.get(index));
      }
    }
    return conversion;
  }

  private @Nullable ValueConversion ownConversion(String table, String column) {
    ValueConversion conversion =
        isRetyped(table, column)
            ? ValueConversion.between(
                JavaType.of(record.columns, table, column),
                JavaType.of(release.hints, table, column),
                down)
            : null;
    if (conversion == null || down || unwritten.hasColumn(table, column)) {
      return conversion;
    }
    for (Step step : release.steps) {
      if (step.to > record.version && step.mayUse(table) && step.mayUse(column)) {
        return conversion;
      }
    }
    return conversion.withUnknownUnit();
  }

  /** Returns whether a column's Java type is another than the file records. */
  private boolean isRetyped(String table, String column) {
    String before = record.columns.value(Hint.Kind.JAVA_TYPE, table, column);
    String now = release.hints.value(Hint.Kind.JAVA_TYPE, table, column);
    // Coffer 0.1.0 recorded no types. Under the same version, the classes are taken to be the same.
    boolean sameClasses =
        before.isEmpty()
            && record.version == release.version
            && record.declared.hasColumn(table, column)
            && !hasNewDefault(table, column);
    return !now.isEmpty() && !now.equals(before) && !sameClasses;
  }

  /**
   * Returns whether a column's default differs from the recorded one. Coffer 0.1.0 did not convert
   * a default to its type's spelling, so rows that got that default may need converting.
   */
  private boolean hasNewDefault(String table, String column) {
    ColumnDef before = record.declared.column(table, column);
    ColumnDef now = release.schema.column(table, column);
    return before != null && now != null && !before.defaultSql.equals(now.defaultSql);
  }

  /** Returns whether a declared column may afterwards hold a value that its field cannot read. */
  boolean needsReadCheck(String table, ColumnDef column) {
    ColumnDef old = from.column(table, column.name);
    boolean nowRequired =
        release.hints.has(Hint.Kind.EMBEDDED_REQUIRED, table, column.name)
            && (old == null
                || unwritten.hasColumn(table, column.name)
                || (record.columns.has(Hint.Kind.JAVA_TYPE, table, column.name)
                    && !record.columns.has(Hint.Kind.EMBEDDED_REQUIRED, table, column.name)));
    if (old == null || nowRequired) {
      return nowRequired;
    }
    boolean staysReadable =
        ValueConversion.alwaysFits(
                JavaType.of(record.columns, table, column.name),
                JavaType.of(release.hints, table, column.name))
            && ownConversion(table, column.name) == null;
    return !old.affinity().storesLike(column.affinity())
        || (isRetyped(table, column.name) && !staysReadable);
  }

  private @Nullable ValueChange fill(TableDef old, TableDef table, ColumnDef column) {
    ColumnDef source = old.column(column.name);
    Hints hints = release.hints;
    String neverFilled = record.columns.value(Hint.Kind.UNFILLED, table.name, column.name);
    boolean isUnwritten =
        source == null
            || unwritten.hasColumn(table.name, column.name)
            || neverFilled.equals(Planner.NEW);
    // A NULL that the app stored is replaced only by a fill expression or a default. The field's
    // initial value is for a column that the last build did not write, and for a downgrade, which
    // saves the NULL.
    boolean takesInitial = isUnwritten || down;
    if (hints.has(Hint.Kind.EMBEDDED_IN, table.name, column.name)
        && (source == null
            || (takesInitial && hints.has(Hint.Kind.EMBEDDED_REQUIRED, table.name, column.name)))) {
      String fill = defaultOr(Hint.Kind.EMBEDDED_INITIAL, table, column);
      List<String> object = fill.isEmpty() ? null : hints.embeddedWith(old, column.name);
      return new ValueChange(fill, false, object, isUnwritten, null);
    }
    String expression = hints.value(Hint.Kind.FILL, table.name, column.name);
    String fill = "";
    if (!expression.isEmpty()) {
      fill = "(" + expression + ")";
    } else if (takesInitial || column.hasDefault()) {
      fill = defaultOr(Hint.Kind.INITIAL, table, column);
    }
    boolean tightens =
        source != null
            && column.notNull
            && (!source.notNull || (!neverFilled.isEmpty() && !fill.isEmpty()));
    if (source == null || tightens) {
      return new ValueChange(fill, !expression.isEmpty(), null, isUnwritten, null);
    }
    return source.affinity().storesLike(column.affinity()) ? null : ValueChange.NONE;
  }

  private String defaultOr(Hint.Kind initial, TableDef table, ColumnDef column) {
    return column.hasDefault()
        ? column.defaultSql
        : release.hints.value(initial, table.name, column.name);
  }
}
