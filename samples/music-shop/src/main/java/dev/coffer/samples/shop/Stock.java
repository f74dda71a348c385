package dev.coffer.samples.shop;

import dev.coffer.Many;
import dev.coffer.samples.shop.model.Address;
import dev.coffer.samples.shop.model.Album;
import dev.coffer.samples.shop.model.Artist;
import dev.coffer.samples.shop.model.Customer;
import dev.coffer.samples.shop.model.Invoice;
import dev.coffer.samples.shop.model.InvoiceLine;
import dev.coffer.samples.shop.model.MediaType;
import dev.coffer.samples.shop.model.Track;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;

/** Fills an empty shop with a few made-up records and sales. */
final class Stock {
  private static final BigDecimal PRICE = new BigDecimal("0.99");

  private final MusicShop shop;
  private final long format;

  private Stock(MusicShop shop) {
    this.shop = shop;
    this.format = shop.mediaTypes().insert(new MediaType(0, "FLAC")).id();
  }

  static void fill(MusicShop shop) {
    shop.transaction(
        () -> {
          Stock stock = new Stock(shop);
          stock.release(
              "The Write-Ahead Logs", "Checkpoint", "Commit", "Roll Back to Me", "Busy Timeout");
          stock.release("Foreign Keys", "Cascade", "No Orphans", "Deferred");
          stock.release("B-Tree Quartet", "Leaf Pages", "Vacuum");
          stock.sell("Norway", 6);
          stock.sell("Brazil", 4);
          stock.sell("Japan", 2);
        });
  }

  /** One call stores the artist, the album and its tracks, and fills in their foreign keys. */
  private void release(String artist, String album, String... titles) {
    List<Track> tracks =
        Stream.of(titles)
            .map(
                title ->
                    new Track(
                        0, title, null, format, null, null, 20_000 * title.length(), null, PRICE))
            .toList();
    shop.artists().insert(new Artist(0, artist, Many.of(new Album(0, album, 0, Many.of(tracks)))));
  }

  private void sell(String country, int tracks) {
    Address address = new Address(null, null, null, country, null);
    Customer customer =
        shop.customers()
            .insert(
                new Customer(
                    0,
                    "Sample",
                    "Customer",
                    null,
                    address,
                    null,
                    null,
                    "customer@example.com",
                    null));
    List<InvoiceLine> lines =
        shop.tracks().all().limit(tracks).list().stream()
            .map(track -> new InvoiceLine(0, 0, track.id(), track.unitPrice(), 1))
            .toList();
    shop.invoices()
        .insert(
            new Invoice(
                0,
                customer.id(),
                LocalDateTime.of(2024, 5, 17, 9, 30),
                address,
                PRICE.multiply(BigDecimal.valueOf(tracks)),
                Many.of(lines)));
  }
}
