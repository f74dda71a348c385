package dev.coffer.cli;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Reasons;
import dev.coffer.internal.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/**
 * Turns the {@code --rename}, {@code --drop} and {@code --fill} options of {@code coffer migrate}
 * into migration hints. A name may itself contain dots, so the two schemas decide where the table's
 * name ends in {@code TABLE.COLUMN}.
 */
final class HintOptions {
  private record Place(String table, String column) {}

  private final CommandSpec spec;
  private final Session session;
  private final Schema actual;
  private final Schema wanted;
  private final List<Hint> hints;
  private final Set<String> named = new HashSet<>();

  HintOptions(CommandSpec spec, Session session, Release goal) {
    this.spec = spec;
    this.session = session;
    this.actual = session.schema();
    this.wanted = goal.schema;
    this.hints = goal.hints.of(Hint.Kind.values());
  }

  List<Hint> parse(List<String> renames, List<String> drops, List<String> fills) {
    // Tables first, so that a column's option may use either name of its table.
    int given = hints.size();
    List<String[]> pairs = renames.stream().map(rename -> split("--rename", rename)).toList();
    pairs.stream()
        .filter(this::renamesTable)
        .forEach(
            pair ->
                hints.add(
                    new Hint(
                        Hint.Kind.TABLE_WAS,
                        requireNonNull(wanted.table(pair[1])).name,
                        "",
                        pair[0])));
    pairs.stream().filter(pair -> !renamesTable(pair)).forEach(this::renameColumn);
    hints.subList(given, hints.size()).stream()
        .filter(hint -> hint.kind == Hint.Kind.COLUMN_WAS)
        .forEach(this::refuseOccupied);
    drops.forEach(this::drop);
    hints.stream()
        .filter(hint -> hint.kind == Hint.Kind.FILL)
        .forEach(fill -> expression(fill.value, new Place(fill.table, fill.column)));
    for (String fill : fills) {
      String[] pair = split("--fill", fill);
      Place place =
          places(pair[0])
              .filter(each -> wanted.hasColumn(each.table, each.column))
              .findFirst()
              .orElseThrow(
                  () ->
                      new CofferException(
                          "--fill names " + pair[0] + ", which is no column of the schema."));
      refuseSecond("--fill", Hint.Kind.FILL, place);
      hints.add(new Hint(Hint.Kind.FILL, place.table, place.column, expression(pair[1], place)));
    }
    return hints;
  }

  private void refuseSecond(String option, Hint.Kind kind, Place place) {
    if (!named.add(kind + Names.fold(Names.qualify(place.table, place.column)))) {
      throw new CofferException(
          option + " names " + place.table + "." + place.column + " twice. Keep one of the two.");
    }
  }

  /**
   * Returns the expression of a fill, after checking on SQLite that it gives one value for each old
   * row.
   */
  private String expression(String sql, Place place) {
    try {
      List<Statement> parts = Statement.split(Expressions.withStrictNames(sql));
      if (parts.size() != 1) {
        throw new CofferException("it is not one expression");
      }
      Statement fill = parts.get(0);
      if (fill.parameterCount() > 0) {
        throw new CofferException("it has a parameter");
      }
      // Trying it in a WHERE clause makes SQLite refuse aggregates and window functions.
      actual.tables.stream()
          .filter(table -> Names.same(newName(table.name), place.table))
          .forEach(
              table ->
                  session.list(
                      "SELECT 1 FROM "
                          + quote(table.name)
                          + " WHERE ("
                          + fill.sql
                          + ") IS NULL LIMIT 0"));
      return fill.sql;
    } catch (CofferException | IllegalArgumentException e) {
      throw new CofferException(
          "Cannot fill "
              + place.table
              + "."
              + place.column
              + " with "
              + sql
              + ": "
              + Reasons.asSentence(Reasons.of(e))
              + " Write one expression over the old row. Text takes single quotes, and an aggregate takes a subquery.",
          e);
    }
  }

  private String[] split(String option, String value) {
    String[] pair = value.split("=", 2);
    if (pair.length != 2 || pair[0].isBlank() || pair[1].isBlank()) {
      throw new ParameterException(
          spec.commandLine(),
          option + " takes " + spec.findOption(option).paramLabel() + ", but got " + value);
    }
    return new String[] {pair[0].strip(), pair[1].strip()};
  }

  private boolean renamesTable(String[] pair) {
    return wanted.table(pair[1]) != null
        && (actual.table(pair[0]) != null
            || (actual.table(pair[1]) != null && !pair[0].contains(".")));
  }

  private void renameColumn(String[] pair) {
    for (Place old : places(pair[0]).toList()) {
      String column =
          places(pair[1])
              .filter(each -> Names.same(each.table, old.table))
              .map(Place::column)
              .findFirst()
              .orElse(pair[1]);
      if (wanted.hasColumn(old.table, column)
          && (isInFile(old.table, old.column) || isInFile(old.table, column))) {
        refuseSecond("--rename", Hint.Kind.COLUMN_WAS, new Place(old.table, column));
        hints.add(new Hint(Hint.Kind.COLUMN_WAS, old.table, column, old.column));
        return;
      }
    }
    throw new CofferException(
        "Cannot rename "
            + pair[0]
            + " to "
            + pair[1]
            + ": the database must have the first, and the schema the second.");
  }

  /** Refuses to rename a column to a name that the file has and no other rename frees. */
  private void refuseOccupied(Hint rename) {
    boolean vacated =
        hints.stream()
            .anyMatch(
                hint ->
                    hint.kind == Hint.Kind.COLUMN_WAS
                        && Names.same(hint.table, rename.table)
                        && Names.same(hint.value, rename.column));
    // If the schema has the old name too, an earlier run has done this.
    if (!vacated
        && isInFile(rename.table, rename.value)
        && isInFile(rename.table, rename.column)
        && !wanted.hasColumn(rename.table, rename.value)) {
      throw new CofferException(
          "Cannot rename "
              + rename.table
              + "."
              + rename.value
              + " to "
              + rename.column
              + ", which the database has already. Drop or rename that one first.");
    }
  }

  private void drop(String name) {
    Place place =
        actual.table(name) != null || Named.find(actual.objects, name) != null
            ? new Place(name, "")
            : places(name)
                .filter(each -> isInFile(each.table, each.column))
                .findFirst()
                .orElseThrow(
                    () ->
                        new CofferException(
                            "--drop names " + name + ", which the database does not have."));
    if (place.column.isEmpty()
        ? wanted.table(newName(name)) != null || Named.find(wanted.objects, name) != null
        : wanted.hasColumn(place.table, place.column)) {
      throw new CofferException(
          "--drop names " + name + ", which the schema still has. Remove it there first.");
    }
    if (!place.column.isEmpty() && wanted.table(place.table) == null) {
      throw new CofferException(
          "--drop names a column of "
              + place.table
              + ", which the schema does not have. Drop the table, or add it to the schema.");
    }
    hints.add(
        new Hint(
            place.column.isEmpty() ? Hint.Kind.DROP_TABLE : Hint.Kind.DROP_COLUMN,
            place.table,
            place.column,
            ""));
  }

  /** Returns each way to split a dotted name into table and column, using the table's new name. */
  private Stream<Place> places(String name) {
    return IntStream.range(0, name.length())
        .filter(i -> name.charAt(i) == '.')
        .mapToObj(i -> new Place(newName(name.substring(0, i)), name.substring(i + 1)));
  }

  private String newName(String table) {
    return wanted.table(table) != null
        ? table
        : hints.stream()
            .filter(hint -> hint.kind == Hint.Kind.TABLE_WAS && Names.same(hint.value, table))
            .map(hint -> hint.table)
            .findFirst()
            .orElse(table);
  }

  private boolean isInFile(String table, String column) {
    return actual.tables.stream()
        .anyMatch(each -> Names.same(newName(each.name), table) && each.column(column) != null);
  }
}
