package dev.coffer.tests.migration;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * An app whose schema changes at random from one version to the next. Its tables and columns have
 * identities that outlast their names.
 */
final class RandomApp {
  static final class Part {
    int id;
    String name;
    List<String> former = new ArrayList<>();

    /**
     * A name that was another's before cannot be a former name in turn, as the processor would say.
     */
    boolean renameable = true;

    String type = "INTEGER";
    String rule = "";
    boolean indexed;
    int parent;
    List<Part> columns = new ArrayList<>();

    Part copy() {
      Part copy = new Part();
      copy.id = id;
      copy.name = name;
      copy.former.addAll(former);
      copy.renameable = renameable;
      copy.type = type;
      copy.rule = rule;
      copy.indexed = indexed;
      copy.parent = parent;
      columns.forEach(column -> copy.columns.add(column.copy()));
      return copy;
    }
  }

  private static final List<String> TYPES = List.of("INTEGER", "TEXT", "REAL", "NUMERIC");
  private static final List<String> RULES =
      List.of(
          "",
          "NOT NULL DEFAULT 0",
          "DEFAULT 7",
          "NOT NULL DEFAULT 0 COLLATE NOCASE",
          "CHECK (@ >= 0)");

  final List<List<Part>> versions = new ArrayList<>();
  private final Random random;
  private int ids;

  RandomApp(Random random, int count) {
    this.random = random;
    List<Part> tables = new ArrayList<>();
    addTable(tables);
    while (versions.size() < count) {
      for (int i = 0; i < 5; i++) {
        change(tables);
      }
      versions.add(tables.stream().map(Part::copy).toList());
    }
  }

  private <T> T any(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }

  private Part add(List<Part> parts) {
    Part part = new Part();
    part.id = ++ids;
    part.name = "n " + part.id;
    parts.add(part);
    return part;
  }

  private Part addTable(List<Part> tables) {
    Part table = add(tables);
    add(table.columns);
    return table;
  }

  private void change(List<Part> tables) {
    Part table = any(tables);
    Part column = any(table.columns);
    boolean plain = column.parent == 0 && !column.rule.equals("UNIQUE");
    switch (random.nextInt(11)) {
      case 0 -> addTable(tables);
      case 1 -> add(table.columns).rule = random.nextBoolean() ? "UNIQUE" : any(RULES);
      case 2 -> add(table.columns).parent = any(tables).id;
      case 3 -> rename(column, () -> add(table.columns));
      case 4 -> rename(table, () -> addTable(tables));
      case 5 -> column.type = column.parent == 0 ? any(TYPES) : column.type;
      case 6 -> column.rule = plain ? any(RULES) : "";
      case 7 -> column.indexed = !column.indexed;
      case 8 ->
          table.columns.removeIf(
              each ->
                  each == column
                      && table.columns.size() > 1
                      && each.former.isEmpty()
                      && each.renameable);
      case 9 ->
          tables.removeIf(
              each ->
                  each == table
                      && tables.size() > 1
                      && each.former.isEmpty()
                      && each.renameable
                      && tables.stream()
                          .flatMap(other -> other.columns.stream())
                          .noneMatch(child -> child.parent == each.id));
      default -> table.rule = table.rule.isEmpty() ? " AUTOINCREMENT" : "";
    }
  }

  private void rename(Part part, Supplier<Part> successor) {
    if (!part.renameable) {
      return;
    }
    String freed = part.name;
    part.former.add(freed);
    part.name = "n " + ++ids;
    if (random.nextInt(3) == 0) {
      Part other = successor.get();
      other.name = freed;
      other.renameable = false;
    }
  }

  Release goal(int version) {
    List<Part> tables = versions.get(version - 1);
    List<String> statements = new ArrayList<>();
    List<Hint> hints = new ArrayList<>();
    for (Part table : tables) {
      StringBuilder sql =
          new StringBuilder(
              "CREATE TABLE " + quote(table.name) + " (id INTEGER PRIMARY KEY" + table.rule);
      table.former.forEach(name -> hints.add(Migrating.was(table.name, "", name)));
      for (Part column : table.columns) {
        sql.append(", ")
            .append(quote(column.name))
            .append(" ")
            .append(column.type)
            .append(" ")
            .append(column.rule.replace("@", quote(column.name)));
        tables.stream()
            .filter(parent -> parent.id == column.parent)
            .forEach(
                parent -> sql.append(" REFERENCES ").append(quote(parent.name)).append(" (id)"));
        column.former.forEach(name -> hints.add(Migrating.was(table.name, column.name, name)));
        if (column.indexed) {
          statements.add(
              "CREATE INDEX "
                  + quote(IndexDef.nameFor(table.name, List.of(column.name)))
                  + " ON "
                  + quote(table.name)
                  + " ("
                  + quote(column.name)
                  + ")");
        }
      }
      statements.add(sql + ")");
    }
    return new Release(version, Schema.parse(statements), hints);
  }
}
