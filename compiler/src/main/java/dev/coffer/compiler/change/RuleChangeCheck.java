package dev.coffer.compiler.change;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.coffer.compiler.model.StepModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.value.Affinity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reports keys, unique rules, checks and foreign keys that old rows may break, because the rule is
 * new or because its columns have another type or collation.
 */
final class RuleChangeCheck {
  private static final String OR_SET_ASIDE =
      " in a @Migration step. If setAsideUnfitRows() is to deal with them, suppress this.";

  /** No parent in a sample file has the ordinary key of this row. */
  private static final int ORPHAN = 99;

  private final Upgrade upgrade;
  private final Mending mending;

  RuleChangeCheck(Problems problems, Upgrade upgrade) {
    this.upgrade = upgrade;
    this.mending = new Mending(problems, upgrade);
  }

  void run() {
    for (TableDef table : upgrade.commonTables()) {
      TableDef then = requireNonNull(upgrade.before.table(table.name));
      for (Constraint rule : table.constraints) {
        switch (rule.kind) {
          case CHECK -> checkCheck(then, table, rule.terms.get(0));
          case FOREIGN_KEY -> checkForeignKey(then, rule);
          default -> checkUnique(then, table, rule.columns(), "");
        }
      }
      for (IndexDef index : upgrade.release.schema.indexesOn(table.name)) {
        if (index.unique) {
          checkUnique(then, table, index.columns(), index.where);
        }
      }
    }
  }

  /**
   * Reports a broken rule. If the fault's rows stand for all old rows and fit as they are, only a
   * step that sets its columns can break the rule.
   */
  private void report(Mending.Fault fault, boolean standForAll, String condition, String remedy) {
    if (!standForAll
        || !upgrade.steps.setting(fault.table(), fault.columns()).isEmpty()
        || !mending.fitsAlready(fault)) {
      mending.reportRefusal(Tag.TIGHTER_RULE, fault, condition, remedy);
    }
  }

  private void checkUnique(TableDef then, TableDef table, List<String> columns, String where) {
    boolean newRowid = table.isRowid(columns.get(0)) && then.column(columns.get(0)) == null;
    if (newRowid || isUniqueAlready(then, table, columns, where)) {
      return;
    }
    String present =
        columns.stream().map(column -> quote(column) + " NOT NULL").collect(joining(" AND "));
    String duplicates =
        "WHERE "
            + present
            + (where.isEmpty() ? "" : " AND (" + where + ")")
            + " GROUP BY "
            + Names.quoteAll(columns)
            + " HAVING count(*) > 1";
    // Only a new column can keep equal rows out of the rule.
    boolean standForAll =
        Stream.concat(columns.stream(), mentioned(table, where).stream())
                .anyMatch(column -> then.column(column) == null)
            && Samples.covers(where, Named.names(table.columns));
    report(
        Mending.Fault.ofRows(table.name, columns, twins(then, table, columns, where), duplicates),
        standForAll || startsNull(then, table, columns),
        "two rows have the same " + Names.place(table.name, columns),
        "Remove the duplicates" + OR_SET_ASIDE);
  }

  private boolean startsNull(TableDef then, TableDef table, List<String> columns) {
    return table.columns.stream()
        .anyMatch(
            column ->
                Names.contains(columns, column.name)
                    && then.column(column.name) == null
                    && upgrade.fill(table.name, column).isEmpty());
  }

  private boolean isUniqueAlready(
      TableDef then, TableDef table, List<String> columns, String where) {
    List<String> distinct =
        columns.stream()
            .filter(name -> then.column(name) != null && table.column(name) != null)
            .filter(name -> !upgrade.typeChange(table.name, name).mayMergeValues())
            .filter(
                name ->
                    collation(table, name).equals("binary") || hasSameCollation(then, table, name))
            .toList();
    for (Constraint rule : then.constraints) {
      boolean unique =
          rule.kind == Constraint.Kind.PRIMARY_KEY || rule.kind == Constraint.Kind.UNIQUE;
      if (unique && rule.columns().stream().allMatch(name -> Names.contains(distinct, name))) {
        return true;
      }
    }
    for (IndexDef index : upgrade.before.indexesOn(table.name)) {
      boolean wideEnough =
          index.where.isEmpty()
              || (meansSame(then, table, index.where, where)
                  && keepsCollations(then, table, where));
      // The first name of an expression is no column, so such an index must be there unchanged.
      boolean sameKey =
          index.columns().stream().allMatch(name -> Names.contains(distinct, name))
              || (index.columns().stream().anyMatch(name -> then.column(name) == null)
                  && index.isAmong(upgrade.release.schema.indexes)
                  && index.columns().equals(columns));
      if (index.unique && wideEnough && sameKey) {
        return true;
      }
    }
    return false;
  }

  /** Returns rows that are equal in a key, or become so by its new types or collations. */
  private List<Map<String, @Nullable Object>> twins(
      TableDef then, TableDef table, List<String> key, String where) {
    Samples samples = new Samples(upgrade, then);
    List<String> equal = key.stream().filter(column -> then.column(column) != null).toList();
    if (equal.isEmpty()) {
      // A step makes the key from other columns, in which two rows may agree too.
      equal =
          Named.names(then.columns).stream()
              .filter(column -> !isInUniqueRule(then, column))
              .toList();
    }
    List<String> deciding =
        mentioned(then, where).stream().filter(column -> !Names.contains(key, column)).toList();
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (Map<String, @Nullable Object> base : samples.combinations(deciding, where)) {
      Map<String, @Nullable Object> twin = new HashMap<>();
      Map<String, @Nullable Object> near = new HashMap<>();
      for (String column : equal) {
        twin.put(column, samples.typical(column, 1));
        near.put(column, nearlyFirst(samples, table, column));
      }
      twin.putAll(base);
      near.putAll(base);
      rows.addAll(List.of(twin, twin, near));
    }
    return rows;
  }

  private boolean isInUniqueRule(TableDef table, String column) {
    List<String> one = List.of(column);
    return table.constraints.stream()
            .anyMatch(
                rule ->
                    (rule.kind == Constraint.Kind.PRIMARY_KEY
                            || rule.kind == Constraint.Kind.UNIQUE)
                        && rule.mentions(one))
        || upgrade.before.indexesOn(table.name).stream()
            .anyMatch(index -> index.unique && index.mentions(one));
  }

  /** Returns a value that differs from a column's first ordinary one only until the upgrade. */
  private Object nearlyFirst(Samples samples, TableDef table, String column) {
    Object first = samples.typical(column, 1);
    if (table.column(column) == null || !(first instanceof String text)) {
      return first;
    }
    if (upgrade.typeChange(table.name, column).mayMergeValues()) {
      return samples.typical(column, 2);
    }
    return switch (collation(table, column)) {
      case "nocase" -> text.toUpperCase(Locale.ROOT);
      case "rtrim" -> text + " ";
      default -> text;
    };
  }

  private void checkForeignKey(TableDef then, Constraint key) {
    Constraint old = key.counterpart(then.constraints);
    Reference parent = key.parent();
    if (old != null && old.parent().hasSameTarget(parent) && !comparesMoreStrictly(parent)) {
      return;
    }
    Samples samples = new Samples(upgrade, then);
    Map<String, @Nullable Object> orphan = new HashMap<>();
    List<String> present = new ArrayList<>();
    List<String> matches = new ArrayList<>();
    for (int i = 0; i < key.columns().size(); i++) {
      String column = key.columns().get(i);
      if (then.column(column) != null) {
        orphan.put(column, samples.typical(column, ORPHAN));
      }
      present.add(quote(column) + " NOT NULL");
      matches.add("parent." + quote(parent.columns.get(i)) + " = child." + quote(column));
    }
    String orphans =
        "AS child WHERE %s AND NOT EXISTS (SELECT 1 FROM %s AS parent WHERE %s)"
            .formatted(
                String.join(" AND ", present), quote(parent.table), String.join(" AND ", matches));
    Mending.Fault fault = Mending.Fault.ofRows(then.name, key.columns(), List.of(orphan), orphans);
    String condition =
        Names.place(then.name, key.columns())
            + " holds a value that no row of "
            + parent.table
            + " has";
    String remedy = "Correct or delete such rows" + OR_SET_ASIDE;
    List<StepModel> writers = new ArrayList<>(upgrade.steps.insertingInto(parent.table));
    writers.addAll(upgrade.steps.setting(parent.table, parent.columns));
    if (writers.isEmpty()) {
      TableDef table = requireNonNull(upgrade.release.schema.table(then.name));
      report(fault, startsNull(then, table, key.columns()), condition, remedy);
    } else {
      writers.addAll(upgrade.steps.changing(then.name, key.columns()));
      mending.report(Tag.TIGHTER_RULE, fault, writers, mending.refusedIf(condition), remedy);
    }
  }

  /** A child finds its parent by the parent's collation. */
  private boolean comparesMoreStrictly(Reference parent) {
    TableDef then = upgrade.before.table(parent.table);
    TableDef now = upgrade.release.schema.table(parent.table);
    return then != null
        && now != null
        && parent.columns.stream()
            .anyMatch(
                column ->
                    !collation(then, column).equals("binary")
                        && !hasSameCollation(then, now, column));
  }

  private void checkCheck(TableDef then, TableDef table, String check) {
    List<String> columns = mentioned(table, check);
    List<String> old = columns.stream().filter(column -> then.column(column) != null).toList();
    List<String> oldChecks =
        SampleFile.checksWithin(then, old).stream().map(rule -> rule.terms.get(0)).toList();
    boolean same = oldChecks.stream().anyMatch(oldCheck -> meansSame(then, table, oldCheck, check));
    if (same && keepsCollations(then, table, check)) {
      return;
    }
    List<Map<String, @Nullable Object>> rows =
        new Samples(upgrade, then).combinations(old, check + " " + String.join(" ", oldChecks));
    boolean standForAll =
        same
            || old.isEmpty()
            || Stream.concat(Stream.of(check), oldChecks.stream())
                .allMatch(sql -> Samples.covers(sql, columns));
    report(
        Mending.Fault.ofRows(table.name, columns, rows, "WHERE NOT (" + check + ")"),
        standForAll,
        "a row of " + table.name + " fails the check " + check,
        "Correct such rows" + OR_SET_ASIDE);
  }

  /** Returns whether two conditions are the same, on columns whose values stay as they are. */
  private boolean meansSame(TableDef then, TableDef table, String old, String now) {
    Map<Token, String> renamed = new LinkedHashMap<>();
    for (ComparedText use : ComparedText.in(old)) {
      Object today = upgrade.typeChange(table.name, use.column()).convert(use.text());
      renamed.put(use.token(), Names.literal(today.toString()));
    }
    return Expressions.canonical(Expressions.replace(old, renamed))
            .equals(Expressions.canonical(now))
        && mentioned(table, now).stream().allMatch(column -> keepsValues(then, table, column));
  }

  private boolean keepsValues(TableDef then, TableDef table, String column) {
    ColumnDef old = then.column(column);
    return old != null
        && (old.affinity() == Affinity.TEXT)
            == (requireNonNull(table.column(column)).affinity() == Affinity.TEXT)
        && upgrade.typeChange(table.name, column).keepsValues();
  }

  private static boolean keepsCollations(TableDef then, TableDef table, String sql) {
    return mentioned(table, sql).stream().allMatch(column -> hasSameCollation(then, table, column));
  }

  private static boolean hasSameCollation(TableDef then, TableDef table, String column) {
    return collation(then, column).equals(collation(table, column));
  }

  private static String collation(TableDef table, String column) {
    ColumnDef found = table.column(column);
    return found == null || found.collation.isEmpty() ? "binary" : Names.fold(found.collation);
  }

  private static List<String> mentioned(TableDef table, String sql) {
    return Named.names(table.columns).stream()
        .filter(column -> Expressions.mentions(sql, List.of(column)))
        .toList();
  }
}
