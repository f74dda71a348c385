package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.Condition;
import dev.coffer.Dao;
import dev.coffer.MappingException;
import dev.coffer.Selection;
import dev.coffer.StatementException;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.ArrayList;
import java.util.List;
import org.junit.Before;
import org.junit.Test;

/** Comparisons between columns, and the live and background forms of each result. */
public class ResultFormsTest extends Behaviour {
  @Table
  record Pair(long id, Integer a, Integer b) {}

  interface Guarded extends Dao<Pair, Long> {
    @Override
    default int deleteAll() {
      return -1;
    }
  }

  @Database(tables = Pair.class)
  interface Pairs extends Store {
    Dao<Pair, Long> pairs();

    Guarded guarded();
  }

  private Pairs db;

  @Before
  public void fill() {
    db =
        open(
            CofferPairs.builder(driver())
                .queryExecutor(Runnable::run)
                .callbackExecutor(Runnable::run));
    db.pairs()
        .insertAll(
            List.of(new Pair(1, 1, 2), new Pair(2, 2, 2), new Pair(3, 3, 2), new Pair(4, null, 2)));
  }

  private List<Long> ids(Condition<Pair> condition) {
    return db.pairs().where(condition).select(PairTable.ID).list();
  }

  @Test
  public void twoColumnsCompareInEachWayAndNullInNone() {
    assertThat(ids(PairTable.A.differentFrom(PairTable.B))).containsExactly(1L, 3L);
    assertThat(ids(PairTable.A.atMost(PairTable.B))).containsExactly(1L, 2L);
    assertThat(ids(PairTable.A.above(PairTable.B))).containsExactly(3L);
    assertThat(ids(PairTable.A.atLeast(PairTable.B))).containsExactly(2L, 3L);
    assertThat(ids(PairTable.A.notIn(db.pairs().all().select(PairTable.B))))
        .containsExactly(1L, 3L);
  }

  @Test
  public void eachResultIsLiveOrACall() {
    Selection<Pair> large = db.pairs().where(PairTable.A.gt(3));
    List<Object> seen = new ArrayList<>();
    large.observeFirst().subscribe(seen::add);
    large.observeCount().subscribe(seen::add);
    large.observeExists().subscribe(seen::add);
    large.observePage(1, 5).subscribe(page -> seen.add(page.items()));
    Pair added = db.pairs().insert(new Pair(5, 9, 0));
    assertThat(seen)
        .containsExactly(null, 0L, false, List.of(), added, 1L, true, List.of(added))
        .inOrder();
    assertThat(
            List.of(
                large.listCall().execute(),
                large.firstCall().execute(),
                large.countCall().execute(),
                large.existsCall().execute(),
                large.pageCall(1, 5).execute().items()))
        .containsExactly(List.of(added), added, 1L, true, List.of(added))
        .inOrder();
    assertThrows(IllegalArgumentException.class, () -> large.observePage(0, 5));
  }

  @Test
  public void aRowGivesIntsAndBooleansThatFit() {
    assertThat(
            db.sql()
                .query(
                    "SELECT 7 AS n, 1 AS yes",
                    row -> row.getInt("n") + " " + row.getBoolean("yes")))
        .containsExactly("7 true");
    assertThrows(
        MappingException.class, () -> db.sql().query("SELECT 1 << 40", row -> row.getInt(0)));
    assertThrows(
        MappingException.class, () -> db.sql().query("SELECT 2", row -> row.getBoolean(0)));
  }

  @Test
  public void aRefusedStatementTellsItsSqlAndCode() {
    for (String sql :
        List.of("SELECT missing FROM pair", "SELECT abs(-9223372036854775806 - id) FROM pair")) {
      StatementException refusal = assertThrows(StatementException.class, () -> rows(db, sql));
      assertThat(refusal.sql()).isEqualTo(sql);
      assertThat(refusal.code()).isEqualTo(1);
    }
  }

  @Test
  public void aRefusedStatementTellsSqlitesReasonApartFromItsSql() {
    StatementException refusal =
        assertThrows(StatementException.class, () -> rows(db, "SELECT missing FROM pair"));
    assertThat(refusal.reason()).isEqualTo("no such column: missing");
    assertThat(refusal)
        .hasMessageThat()
        .isEqualTo("no such column: missing, in: SELECT missing FROM pair");
  }

  @Test
  public void aDaosOwnDefaultMethodReplacesCoffers() {
    assertThat(db.guarded().deleteAll()).isEqualTo(-1);
    assertThat(db.guarded().count()).isEqualTo(4);
  }
}
