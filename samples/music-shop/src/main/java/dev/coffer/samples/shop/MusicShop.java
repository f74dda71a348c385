package dev.coffer.samples.shop;

import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.samples.shop.model.Album;
import dev.coffer.samples.shop.model.Artist;
import dev.coffer.samples.shop.model.Customer;
import dev.coffer.samples.shop.model.Employee;
import dev.coffer.samples.shop.model.Genre;
import dev.coffer.samples.shop.model.Invoice;
import dev.coffer.samples.shop.model.InvoiceLine;
import dev.coffer.samples.shop.model.MediaType;
import dev.coffer.samples.shop.model.Playlist;
import dev.coffer.samples.shop.model.PlaylistTrack;
import dev.coffer.samples.shop.model.PlaylistTrackTable;
import dev.coffer.samples.shop.model.Track;
import java.util.List;

/** The shop's database. Each table comes after those that it refers to. */
@Database(
    tables = {
      Artist.class,
      Album.class,
      Genre.class,
      MediaType.class,
      Track.class,
      Playlist.class,
      PlaylistTrack.class,
      Employee.class,
      Customer.class,
      Invoice.class,
      InvoiceLine.class
    },
    minSdk = 21)
public interface MusicShop extends Store {
  Dao<Artist, Long> artists();

  Dao<Album, Long> albums();

  Dao<Genre, Long> genres();

  Dao<MediaType, Long> mediaTypes();

  Dao<Track, Long> tracks();

  Dao<Playlist, Long> playlists();

  Dao<PlaylistTrack, PlaylistTrackTable.Key> playlistTracks();

  Dao<Employee, Long> employees();

  Dao<Customer, Long> customers();

  Dao<Invoice, Long> invoices();

  Dao<InvoiceLine, Long> invoiceLines();

  Sales sales();

  /** Returns a DAO for each table, parents first. */
  default List<Dao<?, ?>> everyTable() {
    return List.of(
        artists(),
        albums(),
        genres(),
        mediaTypes(),
        tracks(),
        playlists(),
        playlistTracks(),
        employees(),
        customers(),
        invoices(),
        invoiceLines());
  }

  /** Copies every row of another shop into this one. */
  @dev.coffer.annotation.Transaction
  default void copyFrom(MusicShop other) {
    // An employee may come before the one to whom they report.
    sql().execute("PRAGMA defer_foreign_keys = ON");
    other.everyTable().forEach(this::copyTable);
  }

  private <T> void copyTable(Dao<T, ?> from) {
    dao(from.mapping().type()).insertAll(from.all().list());
  }
}
