package dev.coffer.testing;

import static java.util.Objects.requireNonNull;

import dev.coffer.Receiver;
import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.Transform;
import dev.coffer.internal.migration.MigrationTestAccess;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.Release;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tries an app's migrations on the versions that it has exported. It works with any test framework
 * and any driver. Not thread-safe.
 *
 * <pre>{@code
 * MigrationTester tester = MigrationTester.of(file -> CofferNotes.builder(JdbcDriver.file(file)));
 * try (Store old = tester.openAt(file, 1)) {
 *   old.sql().execute("INSERT INTO note (caption) VALUES ('Milk')");
 * }
 * try (Notes today = CofferNotes.open(JdbcDriver.file(file))) {
 *   assertEquals("Milk", today.notes().get(1L).title());
 * }
 * tester.checkEveryVersion(folder);
 * }</pre>
 */
public final class MigrationTester {
  private final Transform<File, StoreBuilder<?>> builder;
  private final History history;
  private final Map<Integer, Receiver<Sql>> ownRows = new HashMap<>();

  private MigrationTester(Transform<File, StoreBuilder<?>> builder) {
    this.builder = builder;
    // Making a builder touches no file.
    this.history = rehearsal(new File("unopened.db")).history();
  }

  /**
   * Returns a tester for one database. {@code builder} must return that database's builder for a
   * given file, with the options that the app uses.
   */
  public static MigrationTester of(Transform<File, StoreBuilder<?>> builder) {
    return new MigrationTester(requireNonNull(builder, "builder"));
  }

  private MigrationTestAccess rehearsal(File file) {
    return (MigrationTestAccess) builder.apply(file).allowMainThreadQueries();
  }

  /** Returns the exported versions and the current one, oldest first. */
  public List<Integer> versions() {
    List<Integer> versions = new ArrayList<>();
    for (Release release : history.all()) {
      versions.add(release.version);
    }
    return versions;
  }

  /**
   * Opens a file as the build of {@code version} would: it is created, upgraded or downgraded. At
   * an earlier version than the current one, use only {@link Store#sql}; listeners are not called.
   */
  public Store openAt(File file, int version) {
    checkKnown(version);
    return rehearsal(file).openAt(version);
  }

  private void checkKnown(int version) {
    if (!versions().contains(version)) {
      throw new IllegalArgumentException(
          "Version "
              + version
              + " is not exported. Choose from "
              + versions()
              + ", or build with -Acoffer.schemas=DIR and the export in DIR.");
    }
  }

  /**
   * Gives the rows with which {@link #checkEveryVersion} starts a file at {@code version}, in place
   * of made-up ones. Use it where a check, a converter or a step needs values of a certain form.
   */
  public MigrationTester rowsAt(int version, Receiver<Sql> insert) {
    checkKnown(version);
    ownRows.put(version, requireNonNull(insert, "insert"));
    return this;
  }

  /**
   * Starts files with rows at each earlier version, and takes them up, down and up again, both
   * directly and through each version between. Values that a step makes at random or from the clock
   * are not compared.
   *
   * @param folder where to make the files, which stay there if a check fails
   * @throws AssertionError if a file is refused, a row cannot be read, skipping gives other values
   *     than taking each version, or a {@code down} does not undo its step
   */
  public void checkEveryVersion(File folder) {
    List<Release> releases = history.all();
    if (releases.size() == 1 && history.current.version > 1) {
      throw new AssertionError(
          "No earlier version is exported, so there is nothing to check. Build with -Acoffer.schemas=DIR, and keep that folder in version control.");
    }
    for (int i = 0; i < releases.size() - 1; i++) {
      new RoundTrip(
              this::rehearsal,
              releases.subList(i, releases.size()),
              ownRows.get(releases.get(i).version),
              folder)
          .run();
    }
  }
}
