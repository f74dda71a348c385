package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.Projection;
import dev.coffer.Property;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.OnDelete;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.Before;
import org.junit.Test;

/** Writes whose rows depend on each other. */
public class ChangeOrderTest extends Behaviour {
  @Table
  record Rung(long id, @Column(unique = true) int position) {}

  @Table
  record Reply(
      long id, @References(value = Reply.class, onDelete = OnDelete.CASCADE) Long parentId) {}

  @Table
  record Part(long id, @References(Part.class) Long wholeId) {}

  interface Replies extends Dao<Reply, Long> {
    @Query("DELETE FROM reply WHERE id = :id")
    int remove(long id);
  }

  @Database(tables = {Rung.class, Reply.class, Part.class})
  interface Forum extends Store {
    Dao<Rung, Long> rungs();

    Replies replies();

    Dao<Part, Long> parts();
  }

  private Forum db;

  @Before
  public void openForum() {
    db = open(CofferForum::builder);
    db.rungs().insertAll(IntStream.rangeClosed(1, 4).mapToObj(i -> new Rung(0, i)).toList());
  }

  private List<Integer> positions() {
    return db.rungs().all().orderBy(RungTable.ID.asc()).select(RungTable.POSITION).list();
  }

  @Test
  public void anUpdateGoesInItsOrder() {
    assertThat(
            db.rungs()
                .where(RungTable.POSITION.ge(2))
                .orderBy(RungTable.POSITION.desc())
                .setTo(RungTable.POSITION, RungTable.POSITION.plus(1))
                .update())
        .isEqualTo(3);
    db.rungs()
        .all()
        .orderBy(RungTable.ID.desc())
        .setTo(RungTable.ID, RungTable.ID.plus(1L))
        .update();
    assertThat(rows(db, "SELECT * FROM rung")).containsExactly("2|1", "3|3", "4|4", "5|5");
  }

  @Test
  public void anOrderedUpdateThatBreaksARuleChangesNothing() {
    refusal(
        ConstraintException.class,
        () ->
            db.rungs()
                .all()
                .orderBy(RungTable.POSITION.desc())
                .set(RungTable.POSITION, 9)
                .update());
    assertThat(positions()).containsExactly(1, 2, 3, 4).inOrder();
  }

  @Test
  public void anOrderDoesNotBreakADeleteThatWorksWithoutIt() {
    db.parts().insertAll(List.of(new Part(1, null), new Part(2, 1L)));
    assertThat(db.parts().all().orderBy(PartTable.ID.asc()).delete()).isEqualTo(2);
  }

  private void chain(int length) {
    db.replies()
        .insertAll(
            LongStream.rangeClosed(1, length)
                .mapToObj(id -> new Reply(id, id == 1 ? null : id - 1))
                .toList());
  }

  @Test
  public void aLongChainGoesByEveryKindOfDelete() {
    for (Runnable delete :
        List.<Runnable>of(
            () -> db.replies().deleteAll(),
            () -> db.replies().deleteById(1L),
            () -> db.replies().remove(1),
            () -> db.sql().execute("WITH head AS (SELECT 1) DELETE FROM reply WHERE id IN head"),
            () ->
                db.replies()
                    .where(
                        ReplyTable.ID.eq(1L).and(ReplyTable.ID.join(ReplyTable.PARENT_ID).exists()))
                    .delete(),
            () -> db.transaction(() -> db.sql().execute("delete from reply where id = ?", 1)),
            () -> db.manageTables().clear(Reply.class),
            db::reset)) {
      chain(1100);
      delete.run();
      assertThat(db.replies().count()).isEqualTo(0);
    }
  }

  @Test
  public void aCascadeStopsWhereItsChainDoes() {
    chain(1200);
    assertThat(db.replies().deleteById(100L)).isEqualTo(1);
    assertThat(db.replies().count()).isEqualTo(99);
    assertThat(db.replies().deleteAll()).isEqualTo(99);
  }

  @Test
  public void aLongCycleIsRefusedInTheProgramsTerms() {
    chain(1100);
    db.replies().update(new Reply(1, 1100L));
    assertThat(refusal(CofferException.class, () -> db.replies().deleteAll()))
        .contains("cascading foreign keys");
    assertThat(db.replies().count()).isEqualTo(1100);
  }

  @Test
  public void aSubqueryMatchesWhatTheListOfItsValuesDoes() {
    db.parts()
        .insertAll(List.of(new Part(1, null), new Part(2, 1L), new Part(3, 2L), new Part(4, null)));
    for (List<Long> ids :
        List.of(List.<Long>of(), List.of(1L), List.of(2L), List.of(1L, 2L), List.of(1L, 2L, 3L))) {
      Projection<Part, Long> wholes =
          db.parts().where(PartTable.ID.in(ids)).select(PartTable.WHOLE_ID);
      for (Property<Part, Long> column : List.of(PartTable.ID, PartTable.WHOLE_ID)) {
        assertThat(db.parts().where(column.in(wholes)).list())
            .containsExactlyElementsIn(db.parts().where(column.in(wholes.list())).list());
        assertThat(db.parts().where(column.in(wholes).not()).list())
            .containsExactlyElementsIn(db.parts().where(column.notIn(wholes.list())).list());
      }
    }
  }

  @Test
  public void aCascadeThatFailsHalfwayCannotBeCommitted() {
    chain(1100);
    db.sql()
        .execute(
            "CREATE TRIGGER purge AFTER INSERT ON part BEGIN DELETE FROM reply WHERE id = 1; END");
    refusal(
        CofferException.class,
        () ->
            db.transaction(
                () ->
                    assertThrows(
                        CofferException.class, () -> db.parts().insert(new Part(1, null)))));
    assertThat(db.replies().count()).isEqualTo(1100);
  }
}
