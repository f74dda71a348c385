package dev.coffer.tests.release;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Migration;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.spi.Driver;
import dev.coffer.tests.stand.Behaviour;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import org.junit.Test;

/** Opens files that format 1 wrote. They stand for users' databases, and are never regenerated. */
public class FormatTest extends Behaviour {
  @Table
  record Memo(long id, String caption) {}

  @Table(was = "memo")
  record Letter(long id, @FullText @Column(was = "caption") String title, int stars) {}

  @Table
  record Reply(long id, @References(Letter.class) long letterId, String text) {}

  @Database(tables = Memo.class)
  interface Early extends Store {}

  @Database(
      version = 2,
      tables = {Letter.class, Reply.class})
  interface Late extends Store {
    @Migration(to = 2)
    static void star(Sql sql) {
      sql.execute("UPDATE letter SET stars = stars + 5");
    }
  }

  private Driver copyOf(String name) throws IOException {
    try (InputStream in = FormatTest.class.getResourceAsStream("/format-1/" + name + ".db")) {
      Files.copy(in, file().toPath());
    }
    return driver(BACK_END.adopt(file()));
  }

  private void assertWhole(Late late, Letter... letters) {
    assertThat(late.dao(Letter.class).all().list()).containsExactlyElementsIn(letters);
    assertThat(late.dao(Reply.class).all().list()).containsExactly(new Reply(1, 1, "thanks"));
    assertThat(late.dao(Letter.class).all().search("first").list()).hasSize(1);
    late.close();
    assertThat(open(CofferEarly::builder).dao(Memo.class).get(1L)).isEqualTo(new Memo(1, "first"));
  }

  @Test
  public void fresh() throws IOException {
    assertWhole(open(CofferLate.builder(copyOf("fresh"))), new Letter(1, "first", 0));
  }

  @Test
  public void migrated() throws IOException {
    assertWhole(open(CofferLate.builder(copyOf("migrated"))), new Letter(1, "first", 5));
  }

  @Test
  public void downgraded() throws IOException {
    assertWhole(
        open(CofferLate.builder(copyOf("downgraded"))),
        new Letter(1, "first", 5),
        new Letter(2, "by the older build", 5));
  }
}
