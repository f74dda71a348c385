package dev.coffer.compiler;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class DaoErrorsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** The method stands on line 3. */
  private List<String> problems(int minSdk, String method) {
    return new Build(folder)
        .app(
            "@Table record Note(long id, String title) {} record Pair(long id, String other) {} @Database(tables = Note.class, minSdk = "
                + minSdk
                + ") interface Db extends Store { D dao(); } interface D {\n"
                + method
                + "}")
        .problems();
  }

  private void fails(String method, String message) {
    assertThat(problems(0, method)).containsExactly("3: " + message);
  }

  @Test
  public void badSql() {
    fails(
        "@Query(\"SELECT FROM note\") long m();",
        "[CofferBadSql] SQLite refuses the statement of D.m(): near \"FROM\": syntax error. Correct the SQL.");
    fails(
        "@Query(\"DROP TABLE note\") void m();",
        "[CofferBadSql] D.m() must SELECT, INSERT, UPDATE or DELETE, but starts with DROP. Correct it, or run it with Store.sql().");
    fails(
        "@Query(\"SELECT 1; SELECT 2\") long m();",
        "[CofferBadSql] In D.m(): Expected one SQL statement but found 2. Run each in a call of its own.");
  }

  @Test
  public void unknownNames() {
    fails(
        "@Query(\"SELECT * FROM notes\") Note m();",
        "[CofferUnknownName] D.m() names the unknown table notes. Did you mean note?");
    fails(
        "@Query(\"SELECT \\\"titel\\\" FROM note\") String m();",
        "[CofferUnknownName] D.m() names the unknown column titel. Did you mean title?");
    fails(
        "@Delete(table = Note.class, where = \"note.idd = 1\") void m();",
        "[CofferUnknownName] D.m() names the unknown column idd. Did you mean id?");
    fails(
        "@Query(\"SELECT `title (a, b)` FROM note\") String m();",
        "[CofferUnknownName] D.m() names the unknown column title (a, b). Choose from: id, title.");
  }

  @Test
  public void parameters() {
    fails(
        "@Query(\"SELECT :id + :idd\") long m(long id);",
        "[CofferUnknownParameter] D.m() has no parameter for :idd. Did you mean id?");
    fails(
        "@Query(\"SELECT ':id' -- :id\") String m(long id);",
        "[CofferUnusedParameter] D.m() does not use its parameter id. Write :id in the SQL, or remove it.");
    fails(
        "@Query(\"SELECT :ids\") long m(List<Long> ids);",
        "[CofferNoConverter] D.m() cannot bind ids, a java.util.List<java.lang.Long>. Several values can stand only in IN (:ids).");
  }

  @Test
  public void resultColumns() {
    fails(
        "@Query(\"SELECT id FROM note\") List<Pair> m();",
        "[CofferUnfilledField] No column fills Pair.other. Select one AS other; the statement gives [id].");
    fails(
        "@Query(\"SELECT a.*, b.id FROM note a, note b\") List<Note> m();",
        "[CofferAmbiguousColumn] 2 columns are named id, and could fill Note.id. Select only one, or rename the others with AS.");
    fails(
        "@Query(\"SELECT * FROM note\") long m();",
        "[CofferBadReturnType] D.m() reads 1 column(s), but its statement gives [id, title]. Select just those, or return a class with a field for each.");
  }

  @Test
  public void methodsAndReturnTypes() {
    fails(
        "Note m();",
        "[CofferBadMethod] D.m() needs one of @Query, @Insert, @Update and @Delete, or else a body. It cannot be generic, or hidden in another package.");
    fails(
        "@Insert void m(String text);",
        "[CofferBadMethod] D.m() must take one parameter: a @Table entity, or a collection or array of them.");
    fails(
        "@Update String m(Note note);",
        "[CofferBadReturnType] D.m() cannot return java.lang.String. Return void, or an int for the rows changed.");
    fails(
        "@Insert Live<Integer> m(Note note);",
        "[CofferBadReturnType] D.m() cannot return dev.coffer.Live<T>. Only a SELECT can be observed. Return a Call, or a type that adapts one.");
    fails(
        "@Query(\"SELECT 1\") java.util.concurrent.CompletableFuture<Long> m();",
        "[CofferNoAdapter] D.m() returns java.util.concurrent.CompletableFuture<java.lang.Long>, which has no adapter. Add the module coffer-futures and name FutureAdapters in @Database(adapters = ...).");
    assertThat(
            new Build(folder)
                .app("@Database(tables = {}, adapters = App.class) interface Db extends Store {}")
                .problems())
        .containsExactly(
            "2: [CofferBadAdapter] app.App has no @Adapter method. Add one, or take the class off the adapters of Db.");
  }

  private void needs(int level, String feature, String sql) {
    String method =
        "@Query(\""
            + sql
            + "\") "
            + (sql.startsWith("SELECT") || sql.contains("RETURNING") ? "long" : "void")
            + " m();";
    assertThat(problems(level - 1, method))
        .containsExactly(
            "3: [CofferNewerSql] D.m() uses "
                + feature
                + ", which needs Android API "
                + level
                + ", but minSdk is "
                + (level - 1)
                + ". Write it another way, or raise minSdk.");
    assertThat(problems(level, method)).isEmpty();
  }

  @Test
  public void syntaxThatAnOlderLevelLacks() {
    needs(30, "UPSERT", "INSERT INTO note VALUES (1, 'a') ON CONFLICT (id) DO NOTHING");
    needs(34, "RETURNING", "DELETE FROM note RETURNING id");
    needs(30, "a window function", "SELECT rank() OVER (ORDER BY id) FROM note");
    needs(26, "a row value", "SELECT id FROM note WHERE (id, title) > (1, 'a')");
    needs(30, "TRUE or FALSE", "SELECT id FROM note WHERE TRUE");
    needs(31, "NULLS FIRST or LAST", "SELECT id FROM note ORDER BY title NULLS FIRST");
    needs(34, "unixepoch()", "SELECT unixepoch()");
    needs(34, "UPDATE FROM", "UPDATE note SET title = v.t FROM (SELECT 'a' AS t) v");
    assertThat(problems(0, "@Query(\"SELECT TRUE\") boolean m();")).isEmpty();
    assertThat(
            problems(
                21,
                "@Query(\"UPDATE note SET title = (SELECT max(id, 1) FROM note ORDER BY id, title) WHERE coalesce(title, 'TRUE') = 'a' AND id IN (1, 2) IS NOT NULL\") int m();"))
        .isEmpty();
  }

  @Test
  public void whatWouldGiveAWrongResult() {
    fails(
        "@Query(\"SELECT * FROM (SELECT a.*, b.id FROM note a, note b)\") List<Note> m();",
        "[CofferAmbiguousColumn] 2 columns are named id, and could fill Note.id. Select only one, or rename the others with AS.");
    assertThat(
            problems(
                    0,
                    "@Query(\"INSERT INTO note VALUES (1, 'a') ON CONFLICT DO UPDATE SET title = 'b'\") long m();")
                .get(0))
        .endsWith("An upsert tells its key only by RETURNING.");
    for (String clause :
        List.of(
            "WHERE i.price > 1",
            "ORDER BY id, price DESC",
            "WHERE id = (SELECT max(price) FROM item)",
            "WHERE price * 2 > 1 ORDER BY CAST(price AS REAL)")) {
      List<String> found =
          new Build(folder)
              .app(
                  "@Table record Item(long id, java.math.BigDecimal price) {} @Database(tables = Item.class) interface Db extends Store { D d(); } interface D { @Query(\"SELECT id FROM item i "
                      + clause
                      + "\") long m(); }")
              .problems();
      assertThat(found)
          .isEqualTo(
              clause.contains("CAST")
                  ? List.of()
                  : List.of(
                      "2: [CofferInexactDecimal] D.m() would compare price as text, where 10 comes before 9. Write CAST(price AS REAL), or use the query builder, which is exact."));
    }
  }

  @Test
  public void widerSignaturesCompileWithoutWarnings() {
    assertThat(
            problems(
                0,
"""
@Query("SELECT * FROM note") Call<Collection<Note>> a();
@Query("SELECT * FROM note") Live<List<? extends Note>> b();
@Query("SELECT title, * FROM note") Map<String, List<? extends Note>> c();
@Query("SELECT title FROM note") @Deprecated(forRemoval = true) Call<Set<? extends String>> d();
@Override String toString();"""))
        .isEmpty();
  }

  @Test
  public void aRelationInAResultNeedsOneForeignKey() {
    String app =
        "@Table record Team(long id) {} @Table record Match(long id, @References(Team.class) long home, @References(Team.class) long away) {} @Database(tables = {Team.class, Match.class}) interface Db extends Store { D dao(); } interface D { @Query(\"SELECT * FROM \\\"match\\\"\") R m(); }\nrecord R(%s Ref<Team> team) {}";
    assertThat(new Build(folder).app(app.formatted("long id,")).problems())
        .containsExactly(
            "3: [CofferBadRelation] R.team has no foreign key to follow to team. Embed an entity that has one, or give R a field for its side of the key.");
    assertThat(new Build(folder).app(app.formatted("long home, long away,")).problems())
        .containsExactly(
            "3: [CofferBadRelation] R.team could follow any of [home, away]. Pick one with @Related(by = ...).");
    new Build(folder)
        .app(app.formatted("long home, long away, @Related(by = \"away\")"))
        .succeeds();
  }

  @Test
  public void pagesNeedTheirModule() {
    assertThat(
            new Build(folder)
                .source(
                    "androidx.paging.PagingSource",
                    "package androidx.paging; public class PagingSource<K, V> {}")
                .app(
                    "@Table record Note(long id) {} @Database(tables = Note.class) interface Db extends Store { D dao(); } interface D { @Query(\"SELECT * FROM note\") androidx.paging.PagingSource<Integer, Note> m(); }")
                .problems()
                .get(0))
        .endsWith("Add the module coffer-paging.");
  }

  @Test
  public void androidsCollationsAreKnownWhereThereIsAMinSdk() {
    String method =
        "@Query(\"SELECT * FROM note ORDER BY title COLLATE LOCALIZED, title COLLATE UNICODE\") List<Note> m();";
    assertThat(problems(21, method)).isEmpty();
    assertThat(problems(0, method).get(0)).contains("no such collation sequence");
  }
}
