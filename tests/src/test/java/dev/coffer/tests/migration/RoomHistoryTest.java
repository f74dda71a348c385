package dev.coffer.tests.migration;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.coffer.internal.sql.Names.quote;
import static java.util.stream.Collectors.joining;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Test;

/**
 * Takes the schemas of two real apps through every step, and from every version to the last, down
 * and up again.
 */
public class RoomHistoryTest extends Migrating {
  /**
   * The columns that are part of a key in any version. They hold the row's number, so that every
   * reference is met.
   */
  private final Set<String> linking = new HashSet<>();

  private final List<String> refusedWithoutFill = new ArrayList<>();
  private int files;

  @Test
  public void nowInAndroid() throws IOException {
    List<RoomSchema> history = RoomSchema.history(data("room-nowinandroid"));
    assertThat(history).hasSize(14);
    walk(history);
    assertThat(refusedWithoutFill).containsExactly("2>3 topics.shortDescription");
  }

  @Test
  public void tivi() throws IOException {
    List<RoomSchema> history = RoomSchema.history(data("room-tivi"));
    assertThat(history).hasSize(33);
    // Version 18 has a view that no SQLite takes. The way there is refused, and the walk goes on
    // without the view.
    migrate(withFills(history.get(16)));
    assertThat(refused(withFills(history.get(17))))
        .startsWith(
            "Could not do this: Create view FollowedShowsWatchStats. SQLite said: near \"SELECT\": syntax error");
    history.get(17).statements().removeIf(sql -> sql.contains("fs.id, SELECT"));
    walk(history);
    assertThat(refusedWithoutFill)
        .containsExactly(
            "1>2 episode_watch_entries.pending_action",
            "5>6 shows.trakt_updated",
            "10>11 users.is_me",
            "20>21 show_images.rating",
            "22>23 seasons.ignored");
  }

  private void walk(List<RoomSchema> history) {
    for (RoomSchema version : history) {
      for (TableDef table : version.schema().tables) {
        linking.addAll(table.key());
        table
            .foreignKeys()
            .forEach(
                key -> {
                  linking.addAll(key.columns());
                  linking.addAll(key.parent().columns);
                });
      }
    }
    for (int i = 0; i + 1 < history.size(); i++) {
      travel(history.get(i), history.get(i + 1), true);
      if (i + 2 < history.size()) {
        travel(history.get(i), history.get(history.size() - 1), false);
      }
    }
  }

  private void travel(RoomSchema from, RoomSchema to, boolean singleStep) {
    File file = file("room-" + files++ + ".db");
    Release start = new Release(from.version(), from.schema(), List.of());
    on(
        file,
        session ->
            session.atomically(
                inner -> {
                  from.statements().forEach(session::execute);
                  session.pragma("defer_foreign_keys = ON");
                  start.schema.tables.forEach(table -> fill(session, table));
                  return session.pragma("user_version = " + from.version());
                }));
    assertWithMessage("moving in to %s", from.name()).that(migrate(file, start)).isEmpty();
    Map<String, String> cells = cells(file, start.schema);
    Release end = withFills(to);
    if (singleStep) {
      try {
        migrate(file, new Release(end.version, end.schema, List.of()));
      } catch (MigrationException e) {
        refusedWithoutFill.add(
            from.version()
                + ">"
                + to.version()
                + " "
                + e.getMessage().replaceFirst("Cannot make (.*) NOT NULL: .*", "$1"));
      }
    }
    for (Release goal : List.of(end, start, end)) {
      migrate(file, goal);
      Map<String, String> now = cells(file, start.schema);
      cells.forEach(
          (place, value) -> {
            // A NULL may have been filled, and only with the row's number or the column's default.
            if (!value.equals("null") || !isNotNull(end.schema, place)) {
              assertWithMessage("%s from %s to %s", place, from.name(), goal.version)
                  .that(now.get(place))
                  .isEqualTo(value);
            }
          });
      assertThat(now.keySet()).isEqualTo(cells.keySet());
      assertDeclaredPartIsLikeFresh(file, goal);
    }
  }

  private static boolean isNotNull(Schema schema, String place) {
    String[] parts = place.split("\\.");
    return schema.hasColumn(parts[0], parts[1]) && schema.table(parts[0]).column(parts[1]).notNull;
  }

  private static Release withFills(RoomSchema room) {
    List<Hint> fills = new ArrayList<>();
    for (TableDef table : room.schema().tables) {
      table.columns.stream()
          .filter(column -> column.notNull && !column.hasDefault())
          .forEach(column -> fills.add(new Hint(Hint.Kind.FILL, table.name, column.name, "rowid")));
    }
    return new Release(room.version(), room.schema(), fills);
  }

  private void fill(Session session, TableDef table) {
    for (long row = 1; row <= 3; row++) {
      List<Object> values = new ArrayList<>();
      for (ColumnDef column : table.columns) {
        values.add(
            linking.contains(column.name)
                ? (Long) row
                : row == 3 && !column.notNull ? null : (Long) (row * 1000 + values.size()));
      }
      session.execute(
          "INSERT INTO " + quote(table.name) + " VALUES (" + SqlText.marks(values.size()) + ")",
          values.toArray());
    }
  }

  /** Returns each cell by its table, column and row. A number is the same cell in any type. */
  private Map<String, String> cells(File file, Schema schema) {
    return on(
        file,
        session -> {
          Map<String, String> cells = new HashMap<>();
          for (TableDef table : schema.tables) {
            for (Object[] row :
                session.list(
                    "SELECT rowid, "
                        + table.columns.stream()
                            .map(column -> Names.qualify(table.name, column.name))
                            .collect(joining(", "))
                        + " FROM "
                        + quote(table.name))) {
              for (int i = 1; i < row.length; i++) {
                cells.put(
                    table.name + "." + table.columns.get(i - 1).name + "." + row[0],
                    String.valueOf(row[i]).replaceFirst("\\.0$", ""));
              }
            }
          }
          return cells;
        });
  }
}
