package dev.coffer.tests.query;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.Dao;
import dev.coffer.Many;
import dev.coffer.Ref;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Related;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import org.junit.Before;
import org.junit.Test;

/** Entities that are stored through one another's relations. */
public class GraphWriteTest extends Behaviour {
  @Table
  record Node(long id, String name, @References(Node.class) Long parentId, Many<Node> children) {}

  @Table
  static class Band {
    long id;
    String name;
    Many<Song> songs;
  }

  @Table
  static class Song {
    long id;

    @References(Band.class)
    Long bandId;

    Ref<Band> band;

    @Related(through = SongTag.class)
    Many<Tag> tags;
  }

  @Table
  record Tag(@Id @Column(collate = "NOCASE") String name) {}

  @Table
  record SongTag(
      @Id @References(Song.class) long songId,
      @Id @References(Tag.class) String tagName,
      Ref<Tag> tag) {}

  @Table
  record Land(@Column(unique = true) String code) {}

  @Table
  record City(long id, @References(value = Land.class, to = "code") String code, Ref<Land> land) {}

  @Database(
      tables = {
        Node.class,
        Band.class,
        Song.class,
        Tag.class,
        SongTag.class,
        Land.class,
        City.class
      })
  interface Graphs extends Store {
    Dao<Node, Long> nodes();

    Dao<Band, Long> bands();

    Dao<Song, Long> songs();
  }

  private Graphs db;

  @Before
  public void openGraphs() {
    db = open(CofferGraphs::builder);
  }

  @Test
  public void aTreeWhoseNodesAreAllListedIsStoredOnceInAnyOrder() {
    Node leaf = new Node(0, "leaf", null, null);
    Node middle = new Node(0, "middle", null, Many.of(leaf));
    Node root = new Node(0, "root", null, Many.of(middle));
    for (List<Node> nodes :
        List.of(
            List.of(root, middle, leaf),
            List.of(leaf, middle, root),
            List.of(middle, root, leaf))) {
      db.nodes().all().delete();
      assertThat(db.nodes().insertAll(nodes)).containsExactlyElementsIn(db.nodes().all().list());
      assertThat(
              rows(db, "SELECT p.name, c.name FROM node c LEFT JOIN node p ON p.id = c.parent_id"))
          .containsExactly("null|'root'", "'root'|'middle'", "'middle'|'leaf'");
    }
  }

  private void rolledBack(Runnable work) {
    assertThrows(
        ArithmeticException.class,
        () ->
            db.transaction(
                () -> {
                  work.run();
                  throw new ArithmeticException();
                }));
  }

  @Test
  public void aRollbackTakesBackTheForeignKeysThatWereSet() {
    Song child = new Song();
    Band band = new Band();
    band.songs = Many.of(child);
    Song referring = new Song();
    referring.band = Ref.to(new Band());
    rolledBack(
        () -> {
          db.bands().insert(band);
          db.songs().insert(referring);
        });
    assertThat(referring.bandId).isNull();
    db.bands().insert(new Band());
    assertThat(db.songs().insert(child).bandId).isNull();
    assertThat(db.songs().insert(referring).bandId).isEqualTo(2);
  }

  @Test
  public void equalNewTargetsAreStoredOnce() {
    Song song = new Song();
    song.tags = Many.of(new Tag("live"), new Tag("live"));
    assertThat(db.songs().insert(song).tags.get()).containsExactly(new Tag("live"));
  }

  @Test
  public void aNewParentNeedsNoKeyField() {
    City city = db.dao(City.class).insert(new City(0, null, Ref.to(new Land("fr"))));
    assertThat(city.code()).isEqualTo("fr");
  }

  @Test
  public void loadingAheadFindsAParentUnderEachSpellingOfItsKey() {
    db.dao(Tag.class).insert(new Tag("live"));
    for (String name : List.of("live", "LIVE")) {
      db.dao(SongTag.class).insert(new SongTag(db.songs().insert(new Song()).id, name, null));
    }
    assertThat(
            db.dao(SongTag.class).all().with(SongTagTable.TAG).list().stream()
                .map(link -> link.tag().get()))
        .containsExactly(new Tag("live"), new Tag("live"));
  }
}
