package dev.coffer.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.Test;

public class SalvageTest extends WithCommand {
  private static final String NOTES = "CREATE TABLE note (id INTEGER PRIMARY KEY, text TEXT);";

  private Path damaged() throws IOException {
    Path file = database("bad.db", NOTES + "INSERT INTO note VALUES (1, 'a'), (2, 'b')");
    try (RandomAccessFile raw = new RandomAccessFile(file.toFile(), "rw")) {
      raw.write(new byte[4096]);
    }
    return file;
  }

  @Test
  public void aSoundFileTellsTheTablesOfOneThatHasLostThem() throws IOException {
    coffer(0, "salvage", damaged(), path("new.db"), "--like", database("like.db", NOTES));

    assertThat(out.strip()).isEqualTo("note: 2 recovered");
    assertThat(rows(path("new.db"), "SELECT group_concat(text) FROM note"))
        .containsExactly("[a,b]");
  }

  @Test
  public void rowsOfNoKnownTableAreKeptAndNoFileIsReplaced() throws IOException {
    coffer(0, "salvage", damaged(), path("new.db"));
    assertThat(out).contains("2 rows of no known table are in coffer_unfit_unplaced");

    coffer(1, "salvage", path("bad.db"), path("new.db"));
    assertThat(err).contains("new.db exists already");
  }
}
