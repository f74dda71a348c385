package dev.coffer.salvage.internal;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.internal.migration.history.FileRecord;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.migration.plan.Planner;
import dev.coffer.internal.migration.plan.Succession;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.FileLayout;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables of a damaged file, and its version. */
public final class Layout {
  final List<Tree> trees = new ArrayList<>();

  /** The statements of the views, triggers and virtual tables, and of the indexes that have one. */
  final List<String> others = new ArrayList<>();

  int version;

  /** Makes one without tables. */
  public Layout() {}

  /** Reads a {@link FileLayout}, for a file that has lost its own list of tables. */
  public Layout(List<String> entries, int version) {
    this.version = version;
    for (String entry : entries) {
      if (entry.matches("(?s)[0-9]{1,9} .*")) {
        String[] parts = entry.split(" ", 2);
        trees.add(new Tree(parts[1], Integer.parseInt(parts[0])));
      }
    }
  }

  /**
   * Returns the layout of a sound file. A table is uncertain if its columns have another order in
   * an older file, where one of them came later.
   */
  public static Layout of(Session sound) {
    Layout layout = new Layout(FileLayout.of(sound), RecordTables.userVersion(sound));
    for (FileRecord record : RecordTables.readAll(sound)) {
      if (!record.history.isEmpty()) {
        layout.markReordered(History.parse(record.history).all());
      }
    }
    return layout;
  }

  private void markReordered(List<Release> releases) {
    Planner oldest = Planner.of(releases.get(0));
    for (int i = 1; i < releases.size(); i++) {
      oldest.begin(releases.get(i), new Succession(releases.get(i - 1), releases.get(i)));
      oldest.finish();
    }
    for (Tree tree : trees) {
      TableDef table = tree.table == null ? null : oldest.schema().table(tree.table.name);
      if (table != null
          && !Named.names(table.columns).equals(Named.names(requireNonNull(tree.table).columns))) {
        tree.isUncertain = true;
      }
    }
  }

  /** Adds a row of sqlite_master, and returns false if the values are none, or are damaged. */
  boolean add(List<@Nullable Object> values) {
    if (values.size() != 5
        || !Arrays.asList("table", "index", "view", "trigger").contains(values.get(0))
        || !(values.get(3) instanceof Long)) {
      return false;
    }
    long root = (Long) values.get(3);
    String sql = values.get(4) instanceof String ? (String) values.get(4) : "";
    if (root > 0 && "table".equals(values.get(0)) && Tree.parse(sql) == null) {
      return false;
    }
    if (root > 0 && root <= Integer.MAX_VALUE) {
      trees.add(new Tree(sql, (int) root));
    }
    if (!sql.isEmpty() && (root == 0 || "index".equals(values.get(0)))) {
      others.add(sql);
    }
    return true;
  }

  /**
   * Reads the row in which Coffer has recorded a layout, or returns null if the values are none, or
   * are damaged.
   */
  static @Nullable Layout recordedIn(List<@Nullable Object> values) {
    if (values.size() != 5
        || !FileLayout.KIND.equals(values.get(1))
        || !(values.get(2) instanceof Long)
        || !(values.get(4) instanceof String)) {
      return null;
    }
    try {
      return new Layout(
          SchemaFile.fields((String) values.get(4)), ((Long) values.get(2)).intValue());
    } catch (CofferException damaged) {
      return null;
    }
  }

  /** Takes over the trees of another layout, but for those that this one knows. */
  void complete(Layout other) {
    List<String> known = new ArrayList<>();
    for (Tree tree : trees) {
      known.add(nameOf(tree));
    }
    for (Tree tree : other.trees) {
      if (!known.remove(nameOf(tree))) {
        trees.add(tree);
      }
    }
    version = version == 0 ? other.version : version;
  }

  private static String nameOf(Tree tree) {
    return tree.table == null ? tree.sql : Names.fold(tree.table.name);
  }
}
