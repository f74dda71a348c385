package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Dao;
import dev.coffer.Search;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.FullText;
import dev.coffer.annotation.Table;
import dev.coffer.annotation.View;
import dev.coffer.tests.migration.Migrating;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.Test;

public class SearchTest extends Migrating {
  @Table("article")
  record Draft(long id, String headline, String body) {}

  @Table
  record Article(
      long id,
      @FullText @Column(was = "headline") String title,
      @FullText String body,
      boolean hidden) {}

  @View("SELECT length(title) AS size, count(*) AS articles FROM article GROUP BY 1")
  record Size(int size, long articles) {}

  @Database(tables = Draft.class)
  interface Plain extends Store {}

  @Database(
      version = 2,
      tables = {Article.class, Size.class})
  interface Magazine extends Store {
    Dao<Article, Long> articles();
  }

  private static List<Long> found(Magazine db, String text) {
    return db.articles().all().search(text).list().stream()
        .map(match -> match.entity().id())
        .toList();
  }

  @Test
  public void matchesComeBestFirstWithSnippets() {
    Magazine db = open(CofferMagazine::builder);
    db.articles()
        .insert(
            new Article(
                0,
                "Tea",
                "A long text that names coffee just once, among many other words",
                false));
    assertThat(db.articles().insert(new Article(0, "Coffee", "Coffee in a caf\u00e9", false)).id())
        .isEqualTo(2);
    db.articles().insert(new Article(0, "Coffee", "Coffee coffee", true));
    List<Search.Match<Article>> matches =
        db.articles()
            .where(ArticleTable.HIDDEN.eq(false))
            .search("COFF")
            .highlight("<", ">")
            .list();
    assertThat(matches.stream().map(Search.Match::snippet).toList())
        .containsExactly(
            "<Coffee>", "A long text that names <coffee> just once, among many other words")
        .inOrder();
    assertThat(matches.get(0).score()).isGreaterThan(matches.get(1).score());
    assertThat(db.articles().all().search("coffee").limit(1).list().get(0).entity().id())
        .isEqualTo(3);
    assertThat(found(db, "cafe")).containsExactly(2L);
  }

  @Test
  public void whatAPersonTypesIsTakenAsWords() {
    Magazine db = open(CofferMagazine::builder);
    db.articles()
        .insertAll(
            List.of(
                new Article(1, "salt and pepper", null, false),
                new Article(2, "salt", "not near", false)));
    assertThat(found(db, "salt AND pepper")).containsExactly(1L);
    assertThat(found(db, "\"salt -pepper*")).containsExactly(1L);
    assertThat(found(db, "(salt) NOT NEAR")).containsExactly(2L);
    assertThat(found(db, "salt OR title:x")).isEmpty();
    assertThat(found(db, " *\"-' ")).isEmpty();
    db.articles().insert(new Article(3, "great\uD83E\uDD73 \u20bd100", null, false));
    assertThat(
            db.articles()
                .where(db.articles().condition("length(title) > ?", 2))
                .search("great\uD83E\uDD73 \u20bd100")
                .list())
        .hasSize(1);
  }

  @Test
  public void theIndexFollowsEveryKindOfWriteAndMigration() {
    try (Plain old = open(CofferPlain::builder)) {
      old.dao(Draft.class).insert(new Draft(1, "first", ""));
    }
    try (Magazine db = open(CofferMagazine::builder)) {
      assertThat(found(db, "first")).containsExactly(1L);
      db.sql().execute("REPLACE INTO article VALUES (1, 'second', '', 0)");
      assertThat(found(db, "first")).isEmpty();
      assertThat(db.articles().update(new Article(1, "third", "", false))).isEqualTo(1);
      assertThat(found(db, "second")).isEmpty();
    }
    try (Plain old = open(CofferPlain::builder)) {
      old.dao(Draft.class).insert(new Draft(2, "third", ""));
    }
    Magazine db = open(CofferMagazine::builder);
    assertThat(found(db, "third")).containsExactly(1L, 2L);
    assertThat(db.articles().deleteAll()).isEqualTo(2);
    assertThat(rows(db, "SELECT * FROM coffer_fts_article")).isEmpty();
  }

  @Test
  public void aViewIsReadOnlyAndCanBeObserved() {
    Magazine db = open(CofferMagazine::builder);
    Dao<Size, Void> sizes = db.dao(Size.class);
    List<List<Size>> seen = new CopyOnWriteArrayList<>();
    sizes.where(SizeTable.SIZE.gt(1)).observe().subscribe(seen::add);
    await(() -> seen.size() == 1);
    db.articles().insert(new Article(0, "ab", "", false));
    await(() -> seen.size() == 2);
    assertThat(seen).containsExactly(List.of(), List.of(new Size(2, 1))).inOrder();
    assertThat(refusal(UnsupportedOperationException.class, () -> sizes.insert(new Size(1, 1))))
        .isEqualTo("size is a view, which cannot be written. Write to its tables.");
  }
}
