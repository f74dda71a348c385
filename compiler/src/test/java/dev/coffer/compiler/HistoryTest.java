package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class HistoryTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private List<String> version(int version, String fields, String steps) {
    return new Build(folder)
        .option("-Acoffer.schemas=" + folder.getRoot())
        .app(
            "@Table static class Note { long id; "
                + fields
                + " }\n@Database(version = "
                + version
                + ", tables = Note.class) interface Db extends Store {\n"
                + steps
                + "}")
        .problems();
  }

  @Test
  public void eachVersionIsExportedAsPlainSql() throws IOException {
    assertThat(version(1, "@Column(was = \"a\") String title;", "")).isEmpty();
    assertThat(Files.readString(folder.getRoot().toPath().resolve("Db/1.sql")))
        .isEqualTo(
"""
-- Exported by Coffer. Do not edit.
PRAGMA user_version = 1;
CREATE TABLE "note" ("id" INTEGER NOT NULL PRIMARY KEY, "title" TEXT);
-- coffer+: JAVA_TYPE "note", "id", "Long"
-- coffer: COLUMN_WAS "note", "title", "a"
-- coffer+: JAVA_TYPE "note", "title", "String"
""");
  }

  @Test
  public void aVersionThatCannotReachTheCurrentOneFailsTheBuild() {
    assertThat(version(1, "", "")).isEmpty();
    assertThat(version(2, "@Column(notNull = true) String title;", ""))
        .containsExactly(
            "3: [CofferBadHistory] Version 1 cannot reach version 2: its rows have no value for note.title, which is NOT NULL. Give it a @Default or an initial value, or fill it in a @Migration step.");
    assertThat(version(2, "@Column(notNull = true) String title = \"\";", "")).isEmpty();
  }

  @Test
  public void aColumnThatGoesAsALikeOneComesDrawsAWarning() {
    assertThat(version(1, "String caption;", "")).isEmpty();
    assertThat(version(2, "String title;", ""))
        .containsExactly(
            "2: [CofferLikelyRename] The column note.caption goes as title comes, which will start empty. Did you mean @Column(was = \"caption\")? If not, name caption in dropped, or suppress this.");
    assertThat(version(2, "@Column(was = \"caption\") String title;", "")).isEmpty();
  }

  @Test
  public void aStepThatNeedsAnExportedSchemaSaysSo() {
    assertThat(version(3, "", "@Migration(to = 3) static void step(Sql sql) {}"))
        .containsExactly(
            "warning 4: [CofferMissingSchema] Db.step() needs the exported schema of version 2, to find that version's columns in a file that skips it. Build with -Acoffer.schemas=DIR, and keep DIR/Db/2.sql.");
  }
}
