package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.Many;
import dev.coffer.Ref;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.OnDelete;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Related;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

public class RelationTest extends Behaviour {
  @Table
  static class Team {
    long id;
    String name;

    @References(Player.class)
    Long captainId;

    Ref<Player> captain;
    Many<Player> players;
  }

  @Table
  static class Player {
    long id;
    String name;

    @References(value = Team.class, onDelete = OnDelete.CASCADE)
    long teamId;

    Ref<Team> team;

    @Related(through = Friendship.class, by = "one")
    Many<Player> friends;
  }

  @Table
  record Friendship(
      @Id @References(Player.class) long one, @Id @References(Player.class) long other) {}

  @Table
  record Shelf(@Id @Column(collate = "NOCASE") String room, @Id int number, Many<Volume> volumes) {}

  @Table
  @References(
      value = Shelf.class,
      columns = {"room", "shelfNumber"})
  record Volume(
      long id,
      String room,
      int shelfNumber,
      @Column(notNull = true) String title,
      Ref<Shelf> shelf) {}

  @Database(tables = {Team.class, Player.class, Friendship.class, Shelf.class, Volume.class})
  interface Club extends Store {
    Dao<Team, Long> teams();

    Dao<Player, Long> players();

    Dao<Shelf, ShelfTable.Key> shelves();

    Dao<Volume, Long> volumes();
  }

  private Club db;

  @Before
  public void openClub() {
    db = open(CofferClub::builder);
  }

  private static Player player(String name) {
    Player player = new Player();
    player.name = name;
    return player;
  }

  private static Team team(String name, Player... players) {
    Team team = new Team();
    team.name = name;
    team.players = Many.of(players);
    return team;
  }

  private static List<String> names(Many<Player> players) {
    return players.get().stream().map(player -> player.name).toList();
  }

  @Test
  public void aParentIsStoredWithItsChildrenInOneTransactionAndLoadsThemOnFirstUse() {
    Player ada = player("Ada");
    Team given = team("A", ada, player("Bob"));
    ada.team = Ref.to(given);
    statements.clear();
    db.teams().insert(given);
    assertThat(statementsStartingWith("COMMIT")).hasSize(1);
    Team team = db.teams().get(ada.teamId);
    assertThat(team.players.isLoaded()).isFalse();
    assertThat(names(team.players)).containsExactly("Ada", "Bob").inOrder();
    assertThat(team.players.get().get(1).team.get().name).isEqualTo("A");
    assertThat(team.captain.get()).isNull();
  }

  @Test
  public void aFailingChildStoresNothingAndTheCallCanBeRepeated() {
    db.sql().execute("CREATE UNIQUE INDEX names ON player (name)");
    Player twin = player("Ada");
    Team team = team("A", player("Ada"), twin);
    assertThrows(ConstraintException.class, () -> db.teams().insert(team));
    assertThat(List.of(db.teams().count(), team.id)).isEqualTo(List.of(0L, 0L));
    twin.name = "Bob";
    assertThat(names(db.teams().insert(team).players)).containsExactly("Ada", "Bob");
  }

  @Test
  public void aLaterSaveDoesNotBringADeletedChildBack() {
    Team team = db.teams().insert(team("A", player("Ada")));
    db.players().deleteAll();
    db.teams().save(team);
    assertThat(db.players().count()).isEqualTo(0);
  }

  @Test
  public void aReferenceInsertsANewParentAndLeavesAStoredOneAlone() {
    Player ada = player("Ada");
    Team team = team("A");
    ada.team = Ref.to(team);
    db.players().insert(ada);
    team.name = "not saved";
    Player bob = player("Bob");
    bob.team = Ref.to(team);
    bob.friends = Many.of(ada, ada);
    db.players().save(bob);
    assertThat(rows(db, "SELECT team.name, count(*) FROM team JOIN player ON team_id = team.id"))
        .containsExactly("'A'|2");
    assertThat(names(db.players().get(bob.id).friends)).containsExactly("Ada");
    assertThat(names(db.players().get(ada.id).friends)).isEmpty();
  }

  @Test
  public void twoThousandParentsLoadAheadInFewStatementsAndOneSnapshot() {
    db.teams()
        .insertAll(
            IntStream.range(0, 2000)
                .mapToObj(i -> team("t" + i, player("a" + i), player("b" + i)))
                .toList());
    statements.clear();
    AtomicBoolean once = new AtomicBoolean();
    watch.beforeEachStatement(
        sql -> {
          if (sql.contains("FROM \"player\" AS") && !once.getAndSet(true)) {
            await(elsewhere(() -> db.sql().execute("UPDATE player SET name = 'late'")));
          }
        });
    List<Team> teams = db.teams().all().with(TeamTable.PLAYERS.with(PlayerTable.TEAM)).list();
    assertThat(once.get()).isTrue();
    for (Team team : teams) {
      assertThat(names(team.players))
          .containsExactly(team.name.replace('t', 'a'), team.name.replace('t', 'b'));
      assertThat(team.players.get().get(0).team.get().name).isEqualTo(team.name);
    }
    assertThat(teams).hasSize(2000);
    assertThat(statementsStartingWith("SELECT")).hasSize(5);
  }

  @Test
  public void recordsWithCompositeKeysRelateBothWays() {
    for (int number = 1; number <= 2; number++) {
      for (String room : List.of("hall", "den")) {
        db.shelves()
            .insert(new Shelf(room, number, Many.of(new Volume(0, null, 0, room + number, null))));
      }
    }
    for (Shelf shelf :
        db.shelves()
            .where(ShelfTable.ROOM.eq("hall").and(ShelfTable.NUMBER.eq(1)).not())
            .with(ShelfTable.VOLUMES)
            .list()) {
      assertThat(shelf.volumes().get().stream().map(Volume::title).toList())
          .containsExactly(shelf.room() + shelf.number());
      assertThat(shelf.volumes().get().get(0).shelf().get()).isEqualTo(shelf);
    }
  }

  @Test
  public void loadingFollowsTheMainThreadRule() {
    db.teams().insert(team("A", player("Ada")));
    Club strict = closeLater(CofferClub.open(driver()));
    Team lazy = await(elsewhere(() -> strict.teams().get(1L)));
    Team eager = await(elsewhere(() -> strict.teams().all().with(TeamTable.PLAYERS).first()));
    assertThat(names(eager.players)).containsExactly("Ada");
    if (BACK_END.isAndroid()) {
      assertThat(refusal(IllegalStateException.class, lazy.players::get)).contains("main thread");
    }
  }

  @Table
  static class Worker {
    long id;

    @References(Worker.class)
    Long bossId;

    Ref<Worker> boss;
  }

  @Test
  public void aParentInTheSameCallIsStoredFirstAndOnce() {
    Dao<Worker, Long> workers = db.manageTables().register(WorkerTable.TABLE);
    List<Worker> all = Stream.generate(Worker::new).limit(3).toList();
    all.get(1).boss = Ref.to(all.get(0));
    all.get(0).boss = Ref.to(all.get(2));
    workers.insertAll(all);
    assertThat(rows(db, "SELECT * FROM worker")).containsExactly("1|null", "2|1", "3|2");
    Player twice = player("Ada");
    assertThat(names(db.teams().insert(team("A", twice, twice)).players)).containsExactly("Ada");
  }

  @Test
  public void aRelationsFieldAndItsForeignKeyAgreeAfterEveryWrite() {
    Team first = db.teams().insert(team("A", player("Ada")));
    Team second = db.teams().insert(new Team());
    assertThat(second.players.get()).isEmpty();
    Player ada = db.players().get(1L);
    Player bob = player("Bob");
    bob.team = ada.team;
    assertThat(db.players().insert(bob).teamId).isEqualTo(first.id);
    ada.teamId = second.id;
    assertThat(db.players().save(ada).team.get().id).isEqualTo(second.id);
    ada.team = Ref.to(first);
    assertThrows(IllegalArgumentException.class, () -> db.players().matching(ada));
    db.players().update(ada);
    assertThat(db.players().get(1L).teamId).isEqualTo(first.id);
  }

  @Test
  public void aWriteDuringAWalkCommitsByItselfInMemoryToo() {
    Club memory = open(CofferClub.builder(watch.over(BACK_END.inMemory())));
    memory.teams().insert(team("A"));
    assertThrows(
        ArithmeticException.class,
        () ->
            memory
                .teams()
                .all()
                .with(TeamTable.PLAYERS)
                .forEach(
                    team -> {
                      memory.teams().insert(team("B"));
                      throw new ArithmeticException();
                    }));
    assertThat(memory.teams().count()).isEqualTo(2);
  }

  @Test
  public void aCompositeKeyInAnotherCaseIsFoundWhenSeveralLoadTogether() {
    Club club = open(CofferClub.builder(driver(file("cases.db"))));
    club.sql().execute("INSERT INTO shelf VALUES ('hall', 1), ('den', 2), ('den', 1), ('hall', 2)");
    club.sql()
        .execute("INSERT INTO volume VALUES (1, 'HALL', 1, 'Emma'), (2, 'den', 2, 'Ulysses')");
    assertThat(
            club.dao(Volume.class).all().with(VolumeTable.SHELF).list().stream()
                .map(volume -> volume.shelf.get().room + volume.shelf.get().number)
                .toList())
        .containsExactly("hall1", "den2")
        .inOrder();
  }
}
