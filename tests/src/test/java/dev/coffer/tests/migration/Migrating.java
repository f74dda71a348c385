package dev.coffer.tests.migration;

import static com.google.common.truth.Truth.assertThat;
import static dev.coffer.internal.sql.Names.quote;
import static java.util.stream.Collectors.joining;

import dev.coffer.MigrationException;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.engine.Settings;
import dev.coffer.internal.migration.MigrationResult;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import dev.coffer.tests.stand.Behaviour;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The base of the tests that migrate between schemas written as SQL, as the command does. */
public abstract class Migrating extends Behaviour {

  protected static Release goal(int version, String script, Hint... hints) {
    return new Release(version, Schema.parse(script), List.of(hints));
  }

  protected static Hint was(String table, String column, String former) {
    return new Hint(
        column.isEmpty() ? Hint.Kind.TABLE_WAS : Hint.Kind.COLUMN_WAS, table, column, former);
  }

  protected static Hint dropped(String table, String column) {
    return new Hint(
        column.isEmpty() ? Hint.Kind.DROP_TABLE : Hint.Kind.DROP_COLUMN, table, column, "");
  }

  protected <R> R on(File file, Work<R> work) {
    Settings settings =
        new Settings(
            new Settings.Builder() {
              {
                allowMainThread = true;
              }
            });
    Engine engine = new Engine(driver(file), settings);
    try {
      return engine.onWriter(work);
    } finally {
      engine.close();
    }
  }

  protected List<String> migrate(Release goal) {
    return migrate(file(), goal);
  }

  protected static Migrator migrator(Session session, Release goal, Migrator.Host host) {
    return new Migrator(session, History.of(goal), goal, "", "", Set.of(), host);
  }

  /** Returns what was done, in words. */
  protected List<String> migrate(File file, Release goal) {
    MigrationResult outcome =
        on(file, session -> new Migrator(session, History.of(goal)).run(goal.fingerprint()));
    return outcome == null ? List.of() : outcome.done;
  }

  protected void run(String script) {
    on(
        file(),
        session -> {
          dev.coffer.internal.sql.Statement.split(script)
              .forEach(
                  statement -> {
                    if (statement.returnsRows()) {
                      session.list(statement.sql);
                    } else {
                      session.execute(statement.sql);
                    }
                  });
          return true;
        });
  }

  protected List<String> rows(String sql) {
    return on(file(), session -> show(session.list(sql)));
  }

  protected static List<String> show(List<Object[]> rows) {
    return rows.stream()
        .map(row -> Arrays.stream(row).map(Behaviour::show).collect(joining("|")))
        .toList();
  }

  /** Returns the message, having checked that the file has the same content as before. */
  protected String refused(Release goal) {
    List<String> before = dump();
    String message = refusal(MigrationException.class, () -> migrate(goal));
    assertThat(dump()).isEqualTo(before);
    return message;
  }

  protected List<String> dump() {
    return on(
        file(),
        session -> {
          List<String> dump = new ArrayList<>(show(session.list("SELECT sql FROM sqlite_master")));
          dump.add(session.pragma("user_version"));
          session
              .schema()
              .tables
              .forEach(
                  table -> dump.addAll(show(session.list("SELECT * FROM " + quote(table.name)))));
          return dump;
        });
  }

  /**
   * Compares by SQLite's own account of both files, so that a fault in Coffer's parser cannot hide.
   */
  protected void assertDeclaredPartIsLikeFresh(File file, Release goal) {
    File fresh = file("fresh-" + goal.fingerprint() + ".db");
    migrate(fresh, goal);
    Set<String> expected = on(fresh, session -> structure(session, goal));
    on(
        file,
        session -> {
          assertThat(structure(session, goal)).containsExactlyElementsIn(expected);
          assertThat(session.strings("PRAGMA integrity_check")).containsExactly("ok");
          assertThat(session.list("PRAGMA foreign_key_check")).isEmpty();
          return true;
        });
  }

  private static Set<String> structure(Session session, Release goal) {
    Set<String> facts = new TreeSet<>();
    for (TableDef table : goal.schema.tables) {
      String name = quote(table.name);
      for (Object[] c : session.list("PRAGMA table_info(" + name + ")")) {
        if (table.column((String) c[1]) != null) {
          facts.add(
              name
                  + List.of(
                      Names.fold((String) c[1]),
                      storage((String) c[2]),
                      c[5].equals(0L) ? c[3] : "key",
                      // ADD COLUMN leaves a field's initial value behind as the default.
                      String.valueOf(c[4])
                                  .equals(
                                      goal.hints.value(
                                          Hint.Kind.INITIAL, table.name, (String) c[1]))
                              && !table.column((String) c[1]).hasDefault()
                          ? "null"
                          : String.valueOf(c[4]),
                      c[5]));
        }
      }
      for (Object[] key : session.list("PRAGMA foreign_key_list(" + name + ")")) {
        if (table.column((String) key[3]) != null) {
          facts.add(name + Arrays.asList(key).subList(2, 7));
        }
      }
      for (Object[] index : session.list("PRAGMA index_list(" + name + ")")) {
        List<String> columns =
            session.list("PRAGMA index_info(" + quote((String) index[1]) + ")").stream()
                .map(part -> (String) part[2])
                .toList();
        boolean declared =
            index[2].equals(1L)
                || goal.schema.indexesOn(table.name).stream()
                    .anyMatch(each -> each.columns().equals(columns) && !each.unique);
        if (declared && columns.stream().allMatch(column -> table.column(column) != null)) {
          facts.add(name + " index " + columns + index[2]);
        }
      }
    }
    goal.schema.objects.forEach(
        object ->
            facts.addAll(
                session
                    .strings("SELECT sql FROM sqlite_master WHERE name = ?", object.name)
                    .stream()
                    .map(
                        sql ->
                            Expressions.canonical(
                                sql.substring(sql.indexOf(object.name) + object.name.length() + 1)))
                    .toList()));
    return facts;
  }

  /** SQLite stores alike under these two affinities. */
  private static Affinity storage(String type) {
    return Affinity.of(type) == Affinity.NUMERIC ? Affinity.INTEGER : Affinity.of(type);
  }
}
