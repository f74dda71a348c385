package dev.coffer.tests.declared;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Dao;
import dev.coffer.Live;
import dev.coffer.Many;
import dev.coffer.Ref;
import dev.coffer.Store;
import dev.coffer.Subscription;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Embedded;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Related;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;

public class ResultRelationTest extends Behaviour {
  @Table
  record Band(long id, String name, Many<Song> songs) {}

  @Table
  record Song(long id, String title, @References(Band.class) Long bandId, Ref<Band> band) {}

  @Table
  record Style(long id, String name) {}

  @Table
  record SongStyle(
      @Id @References(Song.class) long songId, @Id @References(Style.class) long styleId) {}

  record Ranked(@Embedded(prefix = "") Song song, int letters) {}

  record Styled(@Embedded Song song, @Related(through = SongStyle.class) Many<Style> styles) {}

  record Line(String title, Long bandId, Ref<Band> band) {}

  record Summary(long id, String name, Many<Song> songs) {}

  interface Charts {
    @Query("SELECT *, length(title) AS letters FROM song ORDER BY id")
    List<Ranked> ranked();

    @Query(
        "SELECT id AS song_id, title AS song_title, band_id AS song_band_id FROM song WHERE id = :id")
    Styled styled(long id);

    @Query("SELECT title, band_id FROM song ORDER BY id")
    List<Line> lines();

    @Query("SELECT name, id FROM band ORDER BY id")
    Map<String, Summary> byName();

    @Query("SELECT id, name FROM band WHERE id = 1")
    Live<Summary> first();
  }

  @Database(tables = {Band.class, Song.class, Style.class, SongStyle.class})
  interface Radio extends Store {
    Dao<Band, Long> bands();

    Dao<Song, Long> songs();

    Charts charts();
  }

  private Radio db;

  @Before
  public void openRadio() {
    db = open(CofferRadio::builder);
    db.bands()
        .insertAll(
            IntStream.rangeClosed(1, 1200)
                .mapToObj(i -> new Band(0, "b" + i, Many.of(new Song(0, "s" + i, null, null))))
                .toList());
    db.songs().insert(new Song(0, "alone", null, null));
    statements.clear();
  }

  @Test
  public void anEmbeddedEntitysRelationLoadsForAllRowsAtItsFirstUse() {
    List<Ranked> ranked = db.charts().ranked();
    assertThat(ranked.get(5).song().band().isLoaded()).isFalse();
    for (Ranked each : ranked.subList(0, 1200)) {
      assertThat(each.song().band().get().name()).isEqualTo("b" + each.song().id());
    }
    assertThat(ranked.get(1200).song().band().get()).isNull();
    assertThat(statementsStartingWith("SELECT")).hasSize(3);
  }

  @Test
  public void anEmbeddedEntityEqualsTheOneFromItsTableAndCanBeSaved() {
    Song song = db.charts().styled(2).song();
    assertThat(song).isEqualTo(db.songs().get(2L));
    assertThat(song.band().get().name()).isEqualTo("b2");
    assertThat(db.songs().save(song)).isEqualTo(song);
  }

  @Test
  public void aResultsOwnRelationIsLoadedWithIt() {
    List<Line> lines = db.charts().lines();
    assertThat(lines.stream().allMatch(line -> line.band().isLoaded())).isTrue();
    assertThat(lines.get(1199).band().get().name()).isEqualTo("b1200");
    assertThat(statementsStartingWith("SELECT")).hasSize(3);
  }

  @Test
  public void itMayLeadToChildrenOrAcrossALinkTable() {
    db.sql().execute("INSERT INTO style VALUES (1, 'folk'), (2, 'jazz')");
    db.sql().execute("INSERT INTO song_style VALUES (3, 2), (4, 1)");
    assertThat(db.charts().styled(3).styles().get()).containsExactly(new Style(2, "jazz"));
    Many<Song> songs = db.charts().byName().get("b7").songs();
    assertThat(songs.isLoaded()).isTrue();
    assertThat(songs.get().get(0).title()).isEqualTo("s7");
  }

  @Test
  public void aLiveResultFollowsTheRelatedTable() {
    List<Integer> sizes = new CopyOnWriteArrayList<>();
    Subscription subscription =
        db.charts()
            .first()
            .inBackground()
            .subscribe(summary -> sizes.add(summary.songs().get().size()));
    await(() -> sizes.contains(1));
    db.songs().insert(new Song(0, "encore", 1L, null));
    await(() -> sizes.contains(2));
    subscription.close();
    assertThat(sizes).containsExactly(1, 2).inOrder();
  }

  @Test
  public void aResultWithANewChildDiffers() {
    Map<String, Summary> before = db.charts().byName();
    Summary first = before.values().iterator().next();
    db.dao(Song.class).insert(new Song(0, "new", first.id(), null));

    assertThat(db.charts().byName()).isNotEqualTo(before);
  }
}
