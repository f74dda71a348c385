package dev.coffer.samples.notes;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Store;
import dev.coffer.android.AndroidDriver;
import dev.coffer.testing.MigrationTester;
import java.io.File;
import java.util.Collections;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;

@RunWith(RobolectricTestRunner.class)
public class MigrationTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final MigrationTester tester =
      MigrationTester.of(file -> CofferNotebook.builder(AndroidDriver.file(file)));

  @Test
  public void aStarSurvivesARollback() {
    File file = new File(folder.getRoot(), "notes.db");
    int latest = Collections.max(tester.versions());
    try (Store today = tester.openAt(file, latest)) {
      today.dao(Note.class).insert(new Note(0, "Pay the rent", true));
    }
    try (Store first = tester.openAt(file, 1)) {
      assertThat(first.sql().query("SELECT caption FROM note", row -> row.getString(0)))
          .containsExactly("!Pay the rent");
    }
    try (Store today = tester.openAt(file, latest)) {
      assertThat(today.dao(Note.class).all().list())
          .containsExactly(new Note(1, "Pay the rent", true));
    }
  }
}
