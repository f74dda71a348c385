package dev.coffer.tests.model;

import static java.util.stream.Collectors.joining;

import dev.coffer.compiler.model.StableIds;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The releases of an app, each made from the one before by a few random edits. */
final class RandomReleases {
  /**
   * A step. With a target, it sets that new column to half of the source, which tells integers from
   * reals. Without one, it adds to the source in place, and has a way down.
   */
  record Move(int to, int table, int source, int target, boolean again) {}

  static final long SHIFT = 100;

  /** By version less one, a root whose columns are the tables. */
  final List<Field> versions = new ArrayList<>();

  final List<Move> moves = new ArrayList<>();

  /** By table or column, the version that drops it. */
  final Map<Integer, Integer> droppedAt = new HashMap<>();

  private final Random random;

  /** By the table or root that had them, what is no longer mapped and may come back. */
  private final Map<Integer, List<Field>> kept = new HashMap<>();

  /** By table or root, the names that have been dropped or renamed away. */
  private final Map<Integer, List<String>> vacated = new HashMap<>();

  private final Set<Integer> edited = new HashSet<>();
  private final List<Release> releases = new ArrayList<>();
  private int nextId = 1;

  RandomReleases(Random random) {
    this.random = random;
    Field root = new Field(0, "", Field.Type.TABLE);
    Field parents = newTable("t1");
    Field kind = new Field(nextId++, "kind", Field.Type.ENUM);
    kind.permanent = true;
    parents.permanent = true;
    parents.columns.add(kind);
    root.columns.add(parents);
    root.columns.add(maybeWithParent(newTable("t2")));
    versions.add(root);
    for (int count = 3 + random.nextInt(6); versions.size() < count; ) {
      root = root.copy();
      versions.add(root);
      edited.clear();
      tidy(root);
      for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
        Field table = pick(root.columns);
        if (random.nextInt(6) == 0) {
          editPart(root, table);
        } else if (!table.columns.isEmpty()) {
          editColumn(table, pick(table.columns));
        }
      }
    }
    IntStream.rangeClosed(1, versions.size()).forEach(version -> releases.add(release(version)));
  }

  private <T> T pick(List<T> from) {
    return from.get(random.nextInt(from.size()));
  }

  /** Takes old hints out of the classes, as developers do. */
  private void tidy(Field part) {
    if (random.nextInt(3) == 0) {
      part.was.clear();
      part.dropped.clear();
      part.constantWas = null;
    }
    part.columns.forEach(this::tidy);
  }

  private Field newTable(String name) {
    Field table = new Field(nextId++, name, Field.Type.TABLE);
    IntStream.range(0, 3).forEach(i -> table.columns.add(newColumn("c" + nextId)));
    edited.add(table.id);
    table.columns.forEach(column -> edited.add(column.id));
    return table;
  }

  private Field maybeWithParent(Field table) {
    if (random.nextBoolean()) {
      Field parent = new Field(nextId++, "c" + nextId, Field.Type.PARENT);
      parent.onDelete = pick(List.of("CASCADE", "SET NULL"));
      parent.permanent = true;
      table.permanent = true;
      table.columns.add(parent);
      edited.add(parent.id);
    }
    return table;
  }

  private Field newColumn(String name) {
    Field column =
        new Field(
            nextId++,
            name,
            pick(
                List.of(
                    Field.Type.LONG,
                    Field.Type.LONG,
                    Field.Type.LONG,
                    Field.Type.DOUBLE,
                    Field.Type.STRING,
                    Field.Type.DATE,
                    Field.Type.ENUM)));
    int kind = column.type == Field.Type.DATE ? 0 : random.nextInt(5);
    int values = column.type == Field.Type.ENUM ? 2 : 9;
    column.initial = kind == 1 || kind == 2 ? (Long) (long) random.nextInt(values) : null;
    column.defaultValue =
        kind == 3 && column.type != Field.Type.ENUM ? (Long) (long) random.nextInt(9) : null;
    column.notNull = kind == 1 || (column.defaultValue != null && random.nextBoolean());
    edited.add(column.id);
    return column;
  }

  /** Returns a name that is new, or that something else has had and no step needs. */
  private String freeName(Field owner) {
    List<String> old = vacated.getOrDefault(owner.id, List.of());
    String name = old.isEmpty() || random.nextBoolean() ? "n" + nextId++ : pick(old);
    boolean taken =
        Stream.concat(owner.columns.stream(), kept.getOrDefault(owner.id, List.of()).stream())
                .anyMatch(part -> part.name.equals(name))
            || moves.stream()
                .flatMap(move -> Stream.of(move.table, move.source, move.target))
                .anyMatch(id -> id != 0 && nameOf(id, versions.size()).equals(name));
    Field before = versions.get(versions.size() - 2).find(owner.id);
    // A release cannot both drop a name and declare it.
    if (taken
        || (before != null
            && before.columns.stream()
                .anyMatch(part -> part.name.equals(name) && droppedAt.containsKey(part.id)))) {
      return "n" + nextId++;
    }
    owner.dropped.remove(name);
    return name;
  }

  /** Returns the name that something has in a version, or had last. */
  String nameOf(int id, int version) {
    Field found = versions.get(version - 1).find(id);
    return found == null ? nameOf(id, version - 1) : found.name;
  }

  private void rename(Field owner, Field part, String name) {
    owner.columns.forEach(other -> other.was.remove(part.name));
    vacated.computeIfAbsent(owner.id, id -> new ArrayList<>()).add(part.name);
    part.was.remove(name);
    part.was.add(part.name);
    part.name = name;
  }

  /** Makes one of the edits that tables and columns have in common. */
  private void editPart(Field owner, Field part) {
    int edit = random.nextInt(8);
    List<Field> own = kept.computeIfAbsent(owner.id, id -> new ArrayList<>());
    if (edit < 2) {
      owner.columns.add(
          owner.id == 0 ? maybeWithParent(newTable(freeName(owner))) : newColumn(freeName(owner)));
    } else if (edit == 2 && !own.isEmpty() && edited.add(own.get(0).id)) {
      own.get(0).was.clear();
      own.get(0).columns.forEach(column -> edited.add(column.id));
      owner.columns.add(own.remove(0));
    } else if (edit < 6 && edited.add(part.id)) {
      Field other = pick(owner.columns);
      String name = part.name;
      // Swapping back with the very same hints could not be told from leaving them in.
      boolean swap = edit == 5 && !hadHint(part, other.name) && edited.add(other.id);
      rename(owner, part, swap ? other.name : freeName(owner));
      if (swap) {
        rename(owner, other, name);
      }
    } else if (owner.columns.size() > 1
        && !part.permanent
        && part.columns.stream().noneMatch(column -> edited.contains(column.id))
        && !hasMoveNow(part)
        && edited.add(part.id)) {
      remove(owner, part, edit == 6);
    }
  }

  private boolean hadHint(Field part, String former) {
    Field before = versions.get(versions.size() - 2).find(part.id);
    return before != null && before.was.contains(former);
  }

  private boolean hasMoveNow(Field table) {
    Field before = versions.get(versions.size() - 2).find(table.id);
    return before != null && before.columns.size() != table.columns.size();
  }

  private void remove(Field owner, Field part, boolean drop) {
    owner.columns.remove(part);
    edited.add(owner.id == 0 ? part.id : -owner.id);
    if (drop) {
      owner.columns.forEach(other -> other.was.remove(part.name));
      owner.dropped.add(part.name);
      droppedAt.put(part.id, versions.size());
      vacated.computeIfAbsent(owner.id, id -> new ArrayList<>()).add(part.name);
    } else {
      kept.computeIfAbsent(owner.id, id -> new ArrayList<>()).add(part);
    }
  }

  private void editColumn(Field table, Field column) {
    int edit = random.nextInt(16);
    Field before = versions.get(versions.size() - 2).find(table.id);
    if (before == null) {
      return;
    }
    if (edit < 7) {
      editPart(table, column);
    } else if (edited.add(column.id)) {
      editRulesOrValues(table, column, edit);
    }
  }

  private void editRulesOrValues(Field table, Field column, int edit) {
    boolean hasText = column.isNumber() || column.type == Field.Type.STRING;
    List<String> constants = new ArrayList<>(column.constants);
    if (column.type == Field.Type.ENUM && column.permanent && edit >= 9) {
      constants.add("K" + nextId++);
      column.constants = constants;
    } else if (edit < 10 && column.type == Field.Type.ENUM) {
      column.constantWas = constants.set(0, "K" + nextId++);
      column.constants = constants;
    } else if (edit < 10) {
      column.type =
          column.type == Field.Type.LONG
              ? pick(List.of(Field.Type.DOUBLE, Field.Type.STRING))
              : column.type == Field.Type.DATE ? Field.Type.INSTANT : column.type;
    } else if (edit == 10
        && hasText
        && !wasEver(column, each -> each.unique)
        && !isMoveTarget(column)) {
      column.defaultValue = (long) random.nextInt(9);
      column.notNull =
          random.nextBoolean()
              || (column.notNull && wasEver(column, each -> each.defaultValue == null));
    } else if (edit == 11
        && column.type != Field.Type.ENUM
        && column.type != Field.Type.PARENT
        && !wasEver(column, each -> each.fill() != null)
        && !isMoveTarget(column)) {
      column.unique = !column.unique;
    } else if (edit <= 12) {
      column.checked = random.nextBoolean();
      column.indexed = random.nextBoolean();
    } else if (column.isNumber() && edit == 13) {
      moves.add(new Move(versions.size(), table.id, column.id, 0, false));
    } else if (column.isNumber()) {
      Field target = new Field(nextId++, freeName(table), Field.Type.DOUBLE);
      table.columns.add(target);
      edited.add(target.id);
      moves.add(new Move(versions.size(), table.id, column.id, target.id, random.nextInt(3) == 0));
      if (random.nextBoolean()) {
        remove(table, column, true);
      }
    }
  }

  private boolean isMoveTarget(Field column) {
    return moves.stream().anyMatch(move -> move.target == column.id);
  }

  int firstVersionWith(int id) {
    return 1 + (int) versions.stream().takeWhile(root -> root.find(id) == null).count();
  }

  boolean wasEver(Field column, java.util.function.Predicate<Field> test) {
    return versions.stream()
        .map(root -> root.find(column.id))
        .filter(Objects::nonNull)
        .anyMatch(test);
  }

  private Release release(int version) {
    Field root = versions.get(version - 1);
    List<String> statements = new ArrayList<>();
    Hints hints = new Hints();
    root.dropped.forEach(name -> hints.add(Hint.Kind.DROP_TABLE, name, "", ""));
    for (Field table : root.columns) {
      statements.add(
          "CREATE TABLE "
              + table.name
              + " (id INTEGER NOT NULL PRIMARY KEY, "
              + table.columns.stream()
                  .map(column -> column.definition(root.columns.get(0).name))
                  .collect(joining(", "))
              + ")");
      table.was.forEach(former -> hints.add(Hint.Kind.TABLE_WAS, table.name, "", former));
      table.dropped.forEach(name -> hints.add(Hint.Kind.DROP_COLUMN, table.name, name, ""));
      for (Field column : table.columns) {
        column.addHints(hints, table.name);
        if (column.indexed) {
          statements.add(
              "CREATE INDEX index_"
                  + table.name
                  + "_"
                  + column.name
                  + " ON "
                  + table.name
                  + " ("
                  + column.name
                  + ")");
        }
      }
    }
    Release release = new Release(version, Schema.parse(statements), hints);
    moves.stream()
        .filter(move -> move.to <= version)
        .forEach(move -> release.steps.add(step(move, version)));
    return release;
  }

  private Step step(Move move, int version) {
    Step step = new Step(move.to, "step" + moves.indexOf(move));
    step.again = move.again;
    step.digest = Release.digest(sql(move, version));
    step.words =
        Stream.of(move.table, move.source, move.target)
            .filter(id -> id != 0)
            .map(id -> nameOf(id, version))
            .toList();
    if (move.target == 0) {
      step.down.add(sql(move, version).replace("+", "-"));
    }
    return step;
  }

  /** Returns the statement of a step as a version has it, under that version's names. */
  String sql(Move move, int version) {
    String update = "UPDATE " + nameOf(move.table, version) + " SET ";
    String source = nameOf(move.source, version);
    if (move.target == 0) {
      return update + source + " = " + source + " + " + SHIFT;
    }
    String target = nameOf(move.target, version);
    return update
        + target
        + " = "
        + source
        + " / 2 + 0.25"
        + (move.again ? " WHERE " + target + " IS NULL" : "");
  }

  /**
   * Returns what the generated code of a version carries, with steps that run on {@code session}.
   */
  History build(int version, Session session) {
    List<Release> known = StableIds.of(releases.subList(0, version));
    known.set(version - 1, StableIds.withFormerNames(known));
    History history = History.parse(History.of(known).texts());
    for (int i = 0; i < history.current.steps.size(); i++) {
      String sql = sql(moves.get(i), version);
      history.current.steps.get(i).attach(gate -> gate.run(sql, 0, session::execute));
    }
    return history;
  }

  @Override
  public String toString() {
    return releases.stream()
        .map(
            release ->
                SchemaFile.write(release)
                    .replaceAll(
                        "(?m)^-- coffer\\+: (JAVA_TYPE.*\"(Long|Double|String)\"|STEP_DIGEST.*)\n",
                        ""))
        .collect(joining());
  }
}
