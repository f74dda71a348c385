package dev.coffer.tests.declared;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Dao;
import dev.coffer.Many;
import dev.coffer.MappingException;
import dev.coffer.Store;
import dev.coffer.annotation.Converter;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.QueryResult;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

/** Converted collections and raw SQL as results. */
public class ResultsTest extends Behaviour {
  record Label(String text) {}

  record Score(int points) {}

  static class Lists {
    @Converter
    static String scores(List<Score> scores) {
      return scores.stream().map(score -> "" + score.points()).collect(Collectors.joining("+"));
    }

    @Converter
    static List<Score> scores(String text) {
      return Stream.of(text.split("\\+")).map(each -> new Score(Integer.parseInt(each))).toList();
    }

    @Converter
    static String labels(List<Label> labels) {
      return labels.stream().map(Label::text).collect(Collectors.joining("|"));
    }

    @Converter
    static List<Label> labels(String text) {
      return Stream.of(text.split("\\|")).map(Label::new).toList();
    }
  }

  @Table
  record Essay(
      long id, String title, List<Label> labels, List<Score> scores, Many<Remark> remarks) {}

  @Table
  record Remark(long id, @References(Essay.class) long essayId) {}

  @QueryResult
  record Heading(String title, int letters, List<Label> labels) {}

  interface Essays extends Dao<Essay, Long> {
    @Query("SELECT labels FROM essay WHERE id = :id")
    List<Label> labelsOf(long id);

    @Query("SELECT e.scores AS s FROM essay e WHERE labels = :labels")
    List<Score> scoresOf(List<Label> labels);

    @Query("SELECT id, labels FROM essay")
    Map<Long, List<Label>> labelsById();

    @Query("SELECT labels FROM essay")
    List<List<Label>> allLabels();
  }

  @Database(tables = {Essay.class, Remark.class})
  interface School extends Store {
    Essays essays();
  }

  private static final List<Label> LABELS = List.of(new Label("x"), new Label("y"));
  private static final List<Score> SCORES = List.of(new Score(1), new Score(2));

  private School db;

  @Before
  public void fill() {
    db = open(CofferSchool::builder);
    db.essays().insert(new Essay(1, "Rain", LABELS, SCORES, Many.of(new Remark(0, 0))));
  }

  @Test
  public void aConvertedListIsOneValue() {
    assertThat(db.essays().labelsOf(1)).isEqualTo(LABELS);
    assertThat(db.essays().scoresOf(LABELS)).isEqualTo(SCORES);
    assertThat(db.essays().labelsById()).containsExactly(1L, LABELS);
    assertThat(db.essays().allLabels()).containsExactly(LABELS);
  }

  @Test
  public void rawSqlBindsEachListByItsOwnConverter() {
    assertThat(rows(db, "SELECT ?, ?", LABELS, SCORES)).containsExactly("'x|y'|'1+2'");
  }

  @Test
  public void rawSqlGivesEntitiesOfTheStore() {
    List<Essay> essays =
        db.sql().query("SELECT 5 AS other, * FROM essay WHERE id = ?", EssayTable.TABLE, 1);
    assertThat(essays).containsExactly(db.essays().get(1L));
    assertThat(essays.get(0).remarks().get()).hasSize(1);
  }

  @Test
  public void rawSqlGivesResultClasses() {
    assertThat(
            db.sql()
                .query(
                    "SELECT labels, length(title) AS letters, title FROM essay",
                    HeadingTable.TABLE))
        .containsExactly(new Heading("Rain", 4, LABELS));
    assertThat(
            refusal(
                MappingException.class,
                () -> db.sql().query("SELECT title FROM essay", HeadingTable.TABLE)))
        .contains("No column fills heading.letters");
  }
}
