package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import androidx.sqlite.SQLiteConnection;
import androidx.sqlite.SQLiteDriver;
import androidx.sqlite.driver.AndroidSQLiteDriver;
import androidx.sqlite.driver.bundled.BundledSQLiteDriver;
import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.CorruptException;
import dev.coffer.StoreBuilder;
import dev.coffer.androidxsqlite.AndroidxDriver;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Behaviour;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.Before;
import org.junit.Test;

/** Drivers of androidx.sqlite other than the bundled one, which is a back end of its own. */
public class OtherDriversTest extends Behaviour {
  /** Hides which driver it is, as an app's wrapper does. */
  private record Wrapped(SQLiteDriver inner) implements SQLiteDriver {
    @Override
    public SQLiteConnection open(String name) {
      return inner.open(name);
    }

    @Override
    public boolean hasConnectionPool() {
      return inner.hasConnectionPool();
    }
  }

  private SQLiteDriver sqlite;

  @Before
  public void chooseDriver() {
    boolean android = BACK_END.isPlatform();
    assumeTrue(
        "The bundled and the platform's SQLite are tried", android || BACK_END == BackEnd.BUNDLED);
    sqlite = android ? new AndroidSQLiteDriver() : new Wrapped(new BundledSQLiteDriver());
  }

  private StoreBuilder<Notebook> builder() {
    return CofferNotebook.builder(AndroidxDriver.file(sqlite, file())).allowMainThreadQueries();
  }

  @Test
  public void rowsAreWrittenAndReadExactly() {
    String name = "\ufeffZo\u00eb \ud83d\ude00";
    try (Notebook db = builder().open()) {
      assertThat(db.authors().insert(new Author(0, name)).id()).isEqualTo(1);
      assertThrows(ConstraintException.class, () -> db.authors().insert(new Author(1, "Twin")));
    }
    try (Notebook db = builder().open()) {
      assertThat(db.authors().all().list()).containsExactly(new Author(1, name));
    }
  }

  @Test
  public void aDriverThatHidesAPoolIsRefused() {
    assumeTrue("Only Android's driver has a pool", BACK_END.isPlatform());
    sqlite = new Wrapped(sqlite);
    assertThat(refusal(IllegalArgumentException.class, () -> builder().open()))
        .contains("has a pool of its own");
    assertThat(file().exists()).isFalse();
  }

  @Test
  public void aReadOnlyStoreDoesNotWrite() {
    builder().open().close();
    try (Notebook db = builder().readOnly().open()) {
      assertThrows(
          CofferException.class, () -> db.sql().execute("INSERT INTO author (name) VALUES ('A')"));
      assertThat(db.authors().count()).isEqualTo(0);
    }
  }

  @Test
  public void aDamagedFileIsKept() throws IOException {
    builder().open().close();
    byte[] damaged = Files.readAllBytes(file().toPath());
    Arrays.fill(damaged, 100, 1024, (byte) 0x55);
    Files.write(file().toPath(), damaged);
    assertThrows(CorruptException.class, () -> builder().open());
    assertThat(Files.readAllBytes(file().toPath())).isEqualTo(damaged);
  }
}
