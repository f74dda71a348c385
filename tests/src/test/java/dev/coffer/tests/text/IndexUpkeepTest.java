package dev.coffer.tests.text;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeFalse;

import dev.coffer.Search;
import dev.coffer.Selection;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Table;
import dev.coffer.tests.migration.Migrating;
import dev.coffer.tests.text.LanguagesTest.Memo;
import dev.coffer.tests.text.LanguagesTest.Memos;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.junit.Test;

/**
 * Every write is found by the next search, whoever made it and whether or not the searcher can
 * write.
 */
public class IndexUpkeepTest extends Migrating {
  private static List<Long> found(Memos db, String text) {
    return db.memos().all().search(text).list().stream().map(match -> match.entity().id()).toList();
  }

  private static long waiting(Memos db) {
    return db.sql().query("SELECT count(*) FROM coffer_unindexed", row -> row.getLong(0)).get(0);
  }

  @Test
  public void anotherProgramWritesWithAnyConflictRule() {
    Memos db = open(CofferMemos::builder);
    db.memos()
        .insertAll(
            List.of(new Memo(1, "北京", null), new Memo(2, "北京", null), new Memo(3, "北京", null)));
    assertThat(found(db, "北京")).hasSize(3);
    run(
        "REPLACE INTO memo VALUES (1, '上海', NULL); UPDATE OR ABORT memo SET title = 'Łódź' WHERE id = 1; UPDATE OR FAIL memo SET id = -7 WHERE id = 2; DELETE FROM memo WHERE id = 3");
    assertThat(found(db, "北京")).containsExactly(-7L);
    assertThat(found(db, "lodz")).containsExactly(1L);
    assertThat(found(db, "上海")).isEmpty();
    assertThat(waiting(db)).isEqualTo(0);
  }

  @Test
  public void aReadOnlyStoreFindsRowsThatTheIndexLacks() {
    try (Memos db = open(CofferMemos::builder)) {
      db.memos().insertAll(List.of(new Memo(1, "北京", null), new Memo(2, "北京", null)));
      assertThat(found(db, "北京")).hasSize(2);
    }
    run("REPLACE INTO memo VALUES (1, '上海', NULL), (3, '北京北京', NULL)");
    Memos db = open(CofferMemos.builder(driver()).readOnly());
    assertThat(found(db, "北京")).containsExactly(3L, 2L).inOrder();
    assertThat(waiting(db)).isEqualTo(2);
  }

  @Test
  public void aSearchWaitsForNoWriter() {
    assumeFalse("Its readers wait for a writer", BACK_END.isOldAndroid());
    Memos db = open(CofferMemos.builder(driver()).busyTimeout(1, TimeUnit.HOURS));
    Memos other = open(CofferMemos::builder);
    db.memos().insert(new Memo(1, "北京", null));
    for (Memos writer : List.of(db, other)) {
      writer.transaction(
          () -> {
            writer.memos().save(new Memo(2, "上海", null));
            assertThat(await(elsewhere(() -> found(db, "北京")))).containsExactly(1L);
          });
    }
    assertThat(rows(db, "PRAGMA busy_timeout")).containsExactly("3600000");
  }

  @Test
  public void aRollbackTakesItsEntriesAlong() {
    Memos db = open(CofferMemos::builder);
    db.memos().insert(new Memo(1, "北京", null));
    assertThrows(
        IllegalStateException.class,
        () ->
            db.transaction(
                () -> {
                  db.memos().update(new Memo(1, "上海", null));
                  throw new IllegalStateException(found(db, "上海").toString());
                }));
    assertThat(found(db, "上海")).isEmpty();
    assertThat(found(db, "北京")).containsExactly(1L);
  }

  @Test
  public void entriesOfAnotherUnicodeVersionAreMadeAnew() {
    Memos db = open(CofferMemos::builder);
    db.memos().insertAll(List.of(new Memo(1, "Łódź", null), new Memo(2, "lodz", null)));
    assertThat(found(db, "lodz")).hasSize(2);
    run(
        "UPDATE coffer_folding SET rules = 1; UPDATE coffer_fts_memo SET title = 'stranded' WHERE docid = 1");
    assertThat(found(open(CofferMemos.builder(driver()).readOnly()), "lodz")).hasSize(2);
    assertThat(found(db, "lodz")).hasSize(2);
    assertThat(rows(db, "SELECT title FROM coffer_fts_memo")).containsExactly("'lodz'", "'lodz'");
  }

  @Test
  public void aRestoreAndANewTableAreSearched() {
    Memos db = open(CofferMemos::builder);
    db.memos().insert(new Memo(1, "北京", null));
    db.backupTo(file("backup.db"));
    db.manageTables().backUp(Memo.class);
    db.manageTables().drop(Memo.class);
    db.manageTables().create(Memo.class);
    db.memos().insert(new Memo(2, "去北京", null));
    assertThat(found(db, "北京")).containsExactly(2L);
    db.manageTables().restore(Memo.class);
    assertThat(found(db, "北京")).containsExactly(1L);
    db.reset();
    assertThat(found(db, "北京")).isEmpty();
    db.restoreFrom(file("backup.db"));
    assertThat(found(db, "北京")).containsExactly(1L);
  }

  @Test
  public void manyRowsAreIndexedInPartsAndFilteredInBatches() {
    Memos db = open(CofferMemos::builder);
    db.sql()
        .execute(
            "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 4500) INSERT INTO memo SELECT i, CASE i % 2 WHEN 0 THEN 'cafe' ELSE 'Café' END, i FROM n");
    assertThat(
            db.memos().where(MemoTable.ID.gt(4497L)).search("caf").limit(2).list().stream()
                .map(Search.Match::snippet)
                .toList())
        .containsExactly("[cafe]", "[Café]")
        .inOrder();
    assertThat(waiting(db)).isEqualTo(0);
    assertThat(found(db, "cafe")).hasSize(4500);
    db.memos().insertAll(Collections.nCopies(100, new Memo(0, "茶", null)));
    assertThat(waiting(db)).isEqualTo(0);
  }

  @Test
  public void aProgramsOwnMatchSeesItsLatestWrite() {
    Memos db = open(CofferMemos::builder);
    db.memos().insert(new Memo(1, "Salt", null));
    assertThat(rows(db, "SELECT docid FROM coffer_fts_memo WHERE title MATCH 'salt OR pepper'"))
        .containsExactly("1");
    Selection<Memo> salty =
        db.memos()
            .where(
                db.memos()
                    .condition(
                        "id IN (SELECT docid FROM coffer_fts_memo WHERE title MATCH ?)", "salt"));
    List<IntSupplier> ways =
        List.of(
            () -> salty.list().size(),
            () -> (int) salty.count(),
            () -> salty.page(1, 9).items().size(),
            salty::delete);
    for (int i = 0; i < ways.size(); i++) {
      db.memos().insert(new Memo(0, "salt", null));
      assertThat(ways.get(i).getAsInt()).isEqualTo(i + 2);
    }
  }

  @Table("project")
  record Project(long id, @FullText String title) {}

  @Table("project_update")
  record ProjectUpdate(long id, @FullText String title) {}

  @Database(tables = {Project.class, ProjectUpdate.class})
  interface Projects extends Store {}

  @Test
  public void oneTablesIndexMayBeNamedLikeAnothersTrigger() {
    Projects db = open(CofferProjects::builder);
    db.dao(Project.class).insert(new Project(1, "salt"));
    db.dao(Project.class).update(new Project(1, "pepper"));
    db.dao(ProjectUpdate.class).insert(new ProjectUpdate(1, "salt"));
    assertThat(db.dao(Project.class).all().search("pepper").list()).hasSize(1);
    assertThat(db.dao(ProjectUpdate.class).all().search("salt").list()).hasSize(1);
  }
}
