package dev.coffer.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.internal.sql.SqlText;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.Test;

public class GenerateTest extends WithCommand {
  private static final String OWN_SCHEMA =
      "SELECT sql, rootpage FROM sqlite_master WHERE name NOT LIKE 'coffer%' ORDER BY name";

  private String omittedKey = "";

  /** Returns the number of rows of each class, having read them all and seen the schema stay. */
  private Map<String, Integer> generateAndOpen(Path original, String... options) throws Exception {
    Path database = Files.copy(original, folder.newFolder().toPath().resolve("copy.db"));
    Path sources = folder.newFolder().toPath();
    List<String> schema = rows(database, OWN_SCHEMA);
    coffer(
        0,
        Stream.concat(
                Stream.of(
                    "generate",
                    database,
                    "--package",
                    "app.db",
                    "--name",
                    "Shop",
                    "--out",
                    sources),
                Stream.of(options))
            .toArray());
    Map<String, Integer> counts = new TreeMap<>();
    try (URLClassLoader classes = compile(sources)) {
      try (Store store = open(classes, "app.db.CofferShop", database);
          Store fresh = open(classes, "app.db.CofferShop", sources.resolve("fresh.db"))) {
        for (java.lang.reflect.Method accessor :
            classes.loadClass("app.db.Shop").getDeclaredMethods()) {
          Dao<?, ?> dao = (Dao<?, ?>) accessor.invoke(store);
          counts.put(dao.mapping().name(), dao.all().list().size());
          assertThat(fresh.manageTables().exists(dao.mapping().type())).isTrue();
        }
      }
    }
    assertThat(rows(database, OWN_SCHEMA)).isEqualTo(schema);
    assertThat(rows(sources.resolve("fresh.db"), FOREIGN_KEYS))
        .containsExactlyElementsIn(
            rows(database, FOREIGN_KEYS).stream().filter(key -> !key.equals(omittedKey)).toList());
    return counts;
  }

  private static final String FOREIGN_KEYS =
      "SELECT lower(name), lower(k.\"table\"), lower(k.\"from\"), on_update, on_delete FROM sqlite_master, pragma_foreign_key_list(name) k WHERE type = 'table'";

  @Test
  public void chinook() throws Exception {
    for (String[] options : new String[][] {{}, {"--records"}}) {
      Map<String, Integer> counts = generateAndOpen(data("chinook/Chinook_Sqlite.sqlite"), options);
      assertThat(List.of(counts.size(), counts.values().stream().mapToInt(count -> count).sum()))
          .isEqualTo(List.of(11, 15_607));
    }
  }

  @Test
  public void theLastSchemasOfTwoRoomApps() throws Exception {
    for (String name :
        List.of(
            "room-tivi/schemas/app.tivi.data.TiviRoomDatabase/32.json",
            "room-nowinandroid/schemas/com.google.samples.apps.nowinandroid.core.database.NiaDatabase/14.json")) {
      JsonObject room =
          JsonParser.parseString(Files.readString(data(name)))
              .getAsJsonObject()
              .getAsJsonObject("database");
      StringBuilder script =
          new StringBuilder("PRAGMA user_version = " + room.get("version") + ";");
      Set<String> expected = new TreeSet<>();
      for (JsonElement each : room.getAsJsonArray("entities")) {
        JsonObject entity = each.getAsJsonObject();
        String table = entity.get("tableName").getAsString();
        Stream.concat(Stream.of(each), entity.getAsJsonArray("indices").asList().stream())
            .forEach(
                part ->
                    script
                        .append(
                            part.getAsJsonObject()
                                .get("createSql")
                                .getAsString()
                                .replace("${TABLE_NAME}", table))
                        .append(";"));
        if (!entity.has("ftsVersion") && expected.add(table)) {
          script.append(
              "INSERT INTO "
                  + table
                  + " VALUES ("
                  + SqlText.repeat("1", entity.getAsJsonArray("fields").size())
                  + ");");
        }
      }
      for (JsonElement view : room.getAsJsonArray("views")) {
        String viewName = view.getAsJsonObject().get("viewName").getAsString();
        script
            .append(
                view.getAsJsonObject()
                    .get("createSql")
                    .getAsString()
                    .replace("${VIEW_NAME}", viewName))
            .append(";");
        expected.add(viewName);
      }
      assertThat(generateAndOpen(database(room.get("version") + ".db", script.toString())).keySet())
          .isEqualTo(expected);
    }
  }

  @Test
  public void awkwardNamesValuesAndCircularKeys() throws Exception {
    Path database =
        database(
            "odd.db",
"""
CREATE TABLE "Order" ("class" INTEGER PRIMARY KEY AUTOINCREMENT, "a b" TEXT UNIQUE COLLATE NOCASE, "a_b" DATETIME DEFAULT CURRENT_TIMESTAMP, list INT REFERENCES List DEFERRABLE INITIALLY DEFERRED, toString BOOLEAN NOT NULL DEFAULT 'no');
CREATE TABLE List (id INT PRIMARY KEY, "order" REFERENCES "Order" ON DELETE SET NULL, mixed, total AS (id * 2), CHECK (id > 0), CHECK (mixed <> "legacy"));
CREATE TABLE "Table" (b TEXT, a TEXT, "1st" REAL, PRIMARY KEY (a, b DESC), UNIQUE (b, "1st")) WITHOUT ROWID;
CREATE TABLE OrderTable (id, _id TEXT, a, b, FOREIGN KEY (a, b) REFERENCES "Table" ON UPDATE CASCADE);
CREATE TABLE "*/ class X {} /* \\u002a/ "" $L" ("\u540d\u524d" TEXT, "\u5024" BLOB);
CREATE TABLE String (value NUMERIC(5, 2), day DATE); CREATE TABLE shop (close TEXT PRIMARY KEY); CREATE TABLE "close" (x);
CREATE INDEX partial ON "Order" ("a b" DESC) WHERE list NOT NULL; CREATE INDEX computed ON List (id + 1);
CREATE TRIGGER t AFTER INSERT ON List BEGIN SELECT 1; END;
CREATE VIEW "a view" AS SELECT count(*), max("a b") FROM "Order"; CREATE VIEW broken AS SELECT * FROM nothing_here;
INSERT INTO "Order" VALUES (1, 'x', '17 May', 1, 1); INSERT INTO List VALUES (1, 1, x'01'), (2, NULL, 'text'), (3, NULL, 1.5);
INSERT INTO "Table" VALUES ('b', 'a', 'n/a'); INSERT INTO OrderTable VALUES (1, 'k', 'a', 'b'), (1, 'k', NULL, NULL);
INSERT INTO String VALUES (1.5, '2024-05-17'), (2, 20240517); INSERT INTO shop VALUES (NULL)""");
    for (String[] options : new String[][] {{}, {"--records"}}) {
      assertThat(generateAndOpen(database, options))
          .containsExactly(
              "Order",
              1,
              "List",
              3,
              "Table",
              1,
              "OrderTable",
              2,
              "*/ class X {} /* \\u002a/ \" $L",
              0,
              "String",
              2,
              "shop",
              1,
              "close",
              0,
              "a view",
              1);
      assertThat(err)
          .startsWith("coffer: broken gets no class, because of a table without a class");
    }
  }

  @Test
  public void aFileIsOverwrittenOnlyByForce() throws IOException {
    Path database =
        database(
            "a.db",
            "CREATE TABLE note (id INTEGER PRIMARY KEY, due DATE NOT NULL); PRAGMA user_version = 7");
    Path note = Files.writeString(Files.createDirectories(path("p")).resolve("Note.java"), "mine");
    coffer(1, "generate", database, "--package", "p", "--name", "Db", "--out", path(""));
    assertThat(List.of(err.strip(), Files.readString(note), Files.exists(path("p/Db.java"))))
        .isEqualTo(
            List.of(
                "coffer: p/Note.java exists, so nothing was written. Use --force to overwrite it.",
                "mine",
                false));
    coffer(0, "generate", database, "--package", "p", "--name", "Db", "--out", path(""), "--force");
    assertThat(Files.readString(note)).contains("public LocalDate due;");
    assertThat(Files.readString(path("p/Db.java"))).contains("version = 7");
    coffer(2, "generate", database, "--package", "p", "--name", "class", "--out", path(""));
  }

  @Test
  public void whatClassesCannotSayIsNamedAndStaysAlsoAfterAMigration() throws Exception {
    String schema =
        """
   CREATE TABLE user (id INTEGER PRIMARY KEY, email TEXT COLLATE NOCASE, name TEXT, m_name TEXT, is_open INT, open INT,
     loud AS (upper(name)), UNIQUE (name) ON CONFLICT REPLACE);
   CREATE UNIQUE INDEX by_email ON user (email COLLATE NOCASE);
   CREATE TABLE post (id INTEGER PRIMARY KEY, author REFERENCES user (email), body TEXT);
   CREATE TABLE odd (coffer_id INT NOT NULL);
   CREATE VIEW everyone AS SELECT * FROM user;
   CREATE VIEW parsed AS SELECT json_extract(body, '$.a') AS a FROM post;
   CREATE TRIGGER tidy AFTER DELETE ON user BEGIN DELETE FROM post; END;
   PRAGMA user_version = 1;
   """;
    Path database = database("a.db", schema + "INSERT INTO post VALUES (1, NULL, 'no JSON')");
    coffer(0, "migrate", database, Files.writeString(path("1.sql"), schema));
    omittedKey = "[post, user, author, NO ACTION, NO ACTION]";
    assertThat(generateAndOpen(database, "--records")).containsExactly("user", 0, "post", 1);
    assertThat(
            err.lines()
                .map(line -> line.replaceAll("coffer: (The classes lack )?|\\. It stays.*", ""))
                .toList())
        .containsExactly(
            "odd gets no class, because its name or a column's is empty or starts with coffer_",
            "everyone gets no class, because of a column that no class maps",
            "parsed gets no class, because of malformed JSON",
            "the generated column user.loud",
            "the conflict rule of UNIQUE (\"name\") of user",
            "the index by_email",
            "FOREIGN KEY (\"author\") of post",
            "the trigger tidy");
  }

  @Test
  public void anAppsOwnFunctionsAndCollationsAreLeftAlone() throws Exception {
    Path database =
        database(
            "a.db",
            """
   CREATE TABLE t (id INTEGER PRIMARY KEY, a TEXT COLLATE NOCASE DEFAULT (abs(1)) CHECK (abs(a) = 1));
   CREATE INDEX i ON t (a);
   PRAGMA writable_schema = ON;
   UPDATE sqlite_master SET sql = replace(replace(sql, 'abs', 'mine'), 'NOCASE', 'LOCALIZED')""");
    coffer(0, "check", database);
    assertThat(out).contains("Damage: not checked (");
    coffer(0, "generate", database, "--package", "p", "--name", "Db", "--out", path("src"));
    assertThat(err).contains("lack the default of t.a");
    compile(path("src")).close();
  }

  @Test
  public void aFullTextIndexOfCoffersCarriesOver() throws Exception {
    Path first = Files.createDirectory(path("first"));
    Files.writeString(
        first.resolve("Db.java"),
        """
        import dev.coffer.annotation.*;
        @Database(tables = Db.Note.class)
        public interface Db extends dev.coffer.Store {
          @Table class Note {
            long id;
            @FullText String body;
            @FullText @Column(type = "DATE") String day;
            String tag;
          }
        }
        """);
    try (URLClassLoader classes = compile(first);
        Store store = open(classes, "CofferDb", path("a.db"))) {
      store.sql().execute("INSERT INTO note VALUES (1, 'milk', '2020-01-02', 'shop')");
    }
    coffer(0, "generate", path("a.db"), "--package", "p", "--name", "Db", "--out", path("src"));
    assertThat(err).isEmpty();
    try (URLClassLoader classes = compile(path("src"));
        Store store = open(classes, "p.CofferDb", path("a.db"))) {
      Dao<?, ?> notes = (Dao<?, ?>) classes.loadClass("p.Db").getMethod("note").invoke(store);
      assertThat(
              Stream.of("milk", "2020", "shop").map(word -> notes.all().search(word).list().size()))
          .containsExactly(1, 1, 0)
          .inOrder();
    }
  }
}
