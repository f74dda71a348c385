package dev.coffer.tests.samples;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assume.assumeFalse;

import dev.coffer.internal.sql.Names;
import dev.coffer.samples.shop.CofferMusicShop;
import dev.coffer.samples.shop.Demo;
import dev.coffer.samples.shop.MusicShop;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.stand.Behaviour;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.Test;

public class ChinookTest extends Behaviour {
  static final String CHINOOK = "chinook/Chinook_Sqlite.sqlite";

  @Test
  public void aCopyThroughTheDaosHasEveryCellAndLeavesTheOriginalAsItWas() throws IOException {
    File source =
        BACK_END.adopt(Files.copy(data(CHINOOK).toPath(), file("chinook.db").toPath()).toFile());
    byte[] before = Files.readAllBytes(source.toPath());
    MusicShop original = open(CofferMusicShop.builder(driver(source)).readOnly());
    MusicShop copy = open(CofferMusicShop::builder);
    copy.copyFrom(original);
    List<String> tables =
        original
            .sql()
            .query("SELECT name FROM sqlite_master WHERE type = 'table'", row -> row.getString(0));
    int total = 0;
    for (String table : tables) {
      String select =
          "SELECT "
              + Names.quoteAll(
                  original
                      .sql()
                      .query("PRAGMA table_info(" + table + ")", row -> row.getString("name")))
              + " FROM "
              + table
              + " ORDER BY 1, 2";
      List<String> cells = rows(original, select);
      assertThat(rows(copy, select)).isEqualTo(cells);
      total += cells.size();
    }
    assertThat(List.of(tables.size(), total)).isEqualTo(List.of(11, 15_607));
    original.close();
    assertThat(Arrays.mismatch(Files.readAllBytes(source.toPath()), before)).isEqualTo(-1);
  }

  private static String demo(int exitCode, String... args) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(text, true, StandardCharsets.UTF_8);
    assertThat(Demo.run(args, stream, stream)).isEqualTo(exitCode);
    return text.toString(StandardCharsets.UTF_8).replaceAll(" +", " ");
  }

  @Test
  public void theDemoReportsOrSaysWhyNot() throws IOException {
    // The demo is a JVM program, and takes no key.
    assumeFalse(BACK_END.isAndroid() || BACK_END.isEncrypted());
    assertThat(demo(0)).contains("1. The Write-Ahead Logs 7.92");
    assertThat(demo(1, file().getPath()).lines().toList())
        .containsExactly("Cannot open " + file() + ": there is no such file.");
    open(CofferNotebook::builder).close();
    assertThat(demo(1, file().getPath()))
        .matches(".* is not a Chinook database\\. .*no table Artist.*more\\.\\R");
    assertThat(
            demo(1, Files.writeString(file("text").toPath(), "no database".repeat(20)).toString()))
        .matches("Cannot read .* not a SQLite database.*\\R");
    assertThat(demo(0, data(CHINOOK).getPath())).contains("1. Iron Maiden 138.60");
  }
}
