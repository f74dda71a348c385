package dev.coffer.tests.releases;

import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assert.assertThrows;

import dev.coffer.MigrationException;
import dev.coffer.SetAside;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.StoreListener;
import dev.coffer.tests.stand.Behaviour;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The base of the tests that follow an app from release to release. */
public abstract class Releasing extends Behaviour {
  final App app = new App(true);
  final App withoutExports = new App(false);

  /** Returns the refusal to open a file, having checked that its bytes are as before. */
  static MigrationException refused(Build build, File file) {
    String before = bytesOf(file);
    MigrationException refusal =
        assertThrows(MigrationException.class, () -> build.builder(file).open());
    assertWithMessage("the file is unchanged").that(bytesOf(file).equals(before)).isTrue();
    return refusal;
  }

  /**
   * Returns the content of a closed file after its header, in which Android notes the journal mode
   * as it opens.
   */
  protected static String bytesOf(File file) {
    try {
      return BACK_END.contentOf(file).substring(100);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens a file, and returns what the listener hears of data that is set aside. */
  protected static List<SetAside> setAsideBy(StoreBuilder<Store> builder) {
    List<SetAside> heard = new ArrayList<>();
    builder
        .listener(
            new StoreListener<>() {
              @Override
              public void onSetAside(Store store, SetAside data) {
                heard.add(data);
              }
            })
        .open()
        .close();
    return heard;
  }

  /** Returns a statement that inserts a select list for each {@code i} from 1 to {@code count}. */
  protected static String many(int count, String table, String selected) {
    return "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < "
        + count
        + ") INSERT INTO "
        + table
        + " SELECT "
        + selected
        + " FROM n";
  }
}
