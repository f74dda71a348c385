package dev.coffer.tests.samples;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.coffer.Expression;
import dev.coffer.Join;
import dev.coffer.NumberExpression;
import dev.coffer.Results;
import dev.coffer.samples.shop.CofferMusicShop;
import dev.coffer.samples.shop.MusicShop;
import dev.coffer.samples.shop.model.Album;
import dev.coffer.samples.shop.model.AlbumTable;
import dev.coffer.samples.shop.model.Artist;
import dev.coffer.samples.shop.model.ArtistTable;
import dev.coffer.samples.shop.model.Customer;
import dev.coffer.samples.shop.model.CustomerTable;
import dev.coffer.samples.shop.model.Employee;
import dev.coffer.samples.shop.model.EmployeeTable;
import dev.coffer.samples.shop.model.Genre;
import dev.coffer.samples.shop.model.GenreTable;
import dev.coffer.samples.shop.model.InvoiceLine;
import dev.coffer.samples.shop.model.InvoiceLineTable;
import dev.coffer.samples.shop.model.InvoiceTable;
import dev.coffer.samples.shop.model.Playlist;
import dev.coffer.samples.shop.model.PlaylistTable;
import dev.coffer.samples.shop.model.PlaylistTrack;
import dev.coffer.samples.shop.model.PlaylistTrackTable;
import dev.coffer.samples.shop.model.Track;
import dev.coffer.samples.shop.model.TrackTable;
import dev.coffer.tests.stand.Behaviour;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;

/** Each question is asked through the builder and in SQL. */
public class ChinookQuestionsTest extends Behaviour {
  private static final Join<Track, Album> ALBUM = TrackTable.ALBUM_ID.join(AlbumTable.ID);
  private static final Join<Track, Artist> ARTIST =
      ALBUM.get(AlbumTable.ARTIST_ID).join(ArtistTable.ID);
  private static final Join<Track, Genre> GENRE = TrackTable.GENRE_ID.join(GenreTable.ID);
  private static final Join<Employee, Employee> BOSS =
      EmployeeTable.REPORTS_TO.leftJoin(EmployeeTable.ID);
  private MusicShop shop;

  @Before
  public void openChinook() throws IOException {
    shop =
        open(
            CofferMusicShop.builder(
                    driver(
                        BACK_END.adopt(
                            Files.copy(data(ChinookTest.CHINOOK).toPath(), file().toPath())
                                .toFile())))
                .readOnly());
  }

  private static String text(Object... values) {
    return Arrays.stream(values)
        .map(
            value ->
                value instanceof Double real
                    ? String.format(Locale.ROOT, "%.4f", real)
                    : String.valueOf(value))
        .collect(joining("|"));
  }

  private void same(Results<?> built, String sql) {
    List<String> expected =
        shop.sql()
            .query(
                sql,
                row -> text(IntStream.range(0, row.columnCount()).mapToObj(row::get).toArray()));
    assertThat(expected).isNotEmpty();
    assertThat(built.list().stream().map(ChinookQuestionsTest::text).toList()).isEqualTo(expected);
    assertThat(built.count()).isEqualTo(expected.size());
  }

  @Test
  public void tracks() {
    same(
        shop.tracks()
            .where(TrackTable.NAME.contains("%"))
            .select(TrackTable.NAME)
            .orderBy(TrackTable.NAME.asc()),
        "SELECT Name FROM Track WHERE instr(Name, '%') ORDER BY 1");
    same(
        shop.tracks()
            .where(
                TrackTable.COMPOSER
                    .isNull()
                    .and(
                        TrackTable.MILLISECONDS
                            .lt(60_000)
                            .or(TrackTable.UNIT_PRICE.gt(BigDecimal.ONE)))
                    .not())
            .select(TrackTable.ID.count()),
        "SELECT count(*) FROM Track WHERE NOT (Composer IS NULL AND (Milliseconds < 60000 OR UnitPrice > 1))");
    same(
        shop.tracks()
            .all()
            .select(
                TrackTable.MILLISECONDS.avg(),
                TrackTable.BYTES.sum(),
                TrackTable.UNIT_PRICE.max(),
                ChinookQuestionsTest::text),
        "SELECT avg(Milliseconds), sum(Bytes), max(UnitPrice) || '' FROM Track");
    same(
        shop.tracks()
            .all()
            .orderBy(TrackTable.MILLISECONDS.desc())
            .limit(10)
            .select(TrackTable.MILLISECONDS.dividedBy(1000).sum()),
        "SELECT sum(m / 1000) FROM (SELECT Milliseconds AS m FROM Track ORDER BY m DESC LIMIT 10)");
    same(
        shop.tracks()
            .where(
                TrackTable.ID.in(shop.invoiceLines().all().select(InvoiceLineTable.TRACK_ID)).not())
            .select(TrackTable.ID)
            .limit(20),
        "SELECT TrackId FROM Track WHERE TrackId NOT IN (SELECT TrackId FROM InvoiceLine) ORDER BY 1 LIMIT 20");
    same(
        shop.tracks()
            .where(shop.tracks().condition("length(Name) > ? -- long ones", 80))
            .select(TrackTable.ID)
            .orderBy(TrackTable.ID.asc()),
        "SELECT TrackId FROM Track WHERE length(Name) > 80 ORDER BY 1");
  }

  @Test
  public void joins() {
    same(
        shop.tracks()
            .where(ARTIST.get(ArtistTable.NAME).eq("Queen"))
            .orderBy(TrackTable.ID.asc())
            .select(
                TrackTable.NAME,
                ARTIST.get(ArtistTable.NAME),
                GENRE.get(GenreTable.NAME),
                ChinookQuestionsTest::text),
        "SELECT t.Name, a.Name, g.Name FROM Track t JOIN Album USING (AlbumId) JOIN Artist a USING (ArtistId) JOIN Genre g USING (GenreId) WHERE a.Name = 'Queen' ORDER BY TrackId");
    same(
        shop.tracks()
            .where(TrackTable.NAME.sameAs(ALBUM.get(AlbumTable.TITLE)))
            .orderBy(TrackTable.ID.asc())
            .select(
                TrackTable.ID, ALBUM.entity(), (id, album) -> text(id, album.id(), album.title())),
        "SELECT TrackId, AlbumId, Title FROM Track JOIN Album USING (AlbumId) WHERE Name = Title ORDER BY 1");
    same(
        shop.artists()
            .where(ArtistTable.ID.join(AlbumTable.ARTIST_ID).exists().not())
            .select(ArtistTable.NAME)
            .orderBy(ArtistTable.NAME.asc()),
        "SELECT Name FROM Artist LEFT JOIN Album USING (ArtistId) WHERE AlbumId IS NULL ORDER BY 1");
    same(
        shop.albums()
            .where(
                AlbumTable.ID
                    .join(TrackTable.ALBUM_ID)
                    .on(GENRE.meets(GenreTable.NAME.startsWith("jazz")))
                    .exists())
            .select(AlbumTable.TITLE)
            .orderBy(AlbumTable.TITLE.asc()),
        "SELECT DISTINCT Title FROM Album JOIN Track USING (AlbumId) JOIN Genre g USING (GenreId) WHERE g.Name = 'Jazz' ORDER BY 1");
  }

  @Test
  public void groups() {
    Expression<Track, String> genre = GENRE.get(GenreTable.NAME);
    same(
        shop.tracks()
            .all()
            .select(genre, TrackTable.ID.count(), ChinookQuestionsTest::text)
            .groupBy(genre)
            .having(TrackTable.ID.count().gt(100L))
            .orderBy(TrackTable.ID.count().desc()),
        "SELECT g.Name, count(*) FROM Track JOIN Genre g USING (GenreId) GROUP BY 1 HAVING count(*) > 100 ORDER BY 2 DESC");
    Join<Track, InvoiceLine> line = TrackTable.ID.join(InvoiceLineTable.TRACK_ID);
    NumberExpression<Track, Double> revenue =
        line.get(InvoiceLineTable.UNIT_PRICE.asDouble().times(InvoiceLineTable.QUANTITY)).sum();
    same(
        shop.tracks()
            .all()
            .select(ARTIST.get(ArtistTable.NAME), revenue, ChinookQuestionsTest::text)
            .groupBy(ARTIST.get(ArtistTable.ID))
            .orderBy(revenue.desc())
            .limit(5),
        "SELECT a.Name, sum(l.UnitPrice * Quantity) FROM InvoiceLine l JOIN Track USING (TrackId) JOIN Album USING (AlbumId) JOIN Artist a USING (ArtistId) GROUP BY ArtistId ORDER BY 2 DESC LIMIT 5");
    same(
        shop.customers()
            .all()
            .select(CustomerTable.ADDRESS_COUNTRY)
            .distinct()
            .orderBy(CustomerTable.ADDRESS_COUNTRY.asc())
            .offset(3)
            .limit(5),
        "SELECT DISTINCT Country FROM Customer ORDER BY 1 LIMIT 5 OFFSET 3");
    same(
        shop.invoices()
            .where(
                InvoiceTable.INVOICE_DATE.between(
                    LocalDateTime.parse("2010-01-01T00:00"),
                    LocalDateTime.parse("2022-01-08T00:00")))
            .select(
                InvoiceTable.TOTAL.asDouble().sum(),
                InvoiceTable.CUSTOMER_ID.countDistinct(),
                ChinookQuestionsTest::text),
        "SELECT sum(Total), count(DISTINCT CustomerId) FROM Invoice WHERE date(InvoiceDate) BETWEEN '2010-01-01' AND '2022-01-08'");
    same(
        shop.invoices()
            .all()
            .select(
                InvoiceTable.BILLING_COUNTRY,
                InvoiceTable.TOTAL.min(),
                InvoiceTable.TOTAL.max(),
                ChinookQuestionsTest::text)
            .groupBy(InvoiceTable.BILLING_COUNTRY)
            .orderBy(InvoiceTable.BILLING_COUNTRY.asc()),
        "SELECT BillingCountry, min(Total) || '', max(Total) || '' FROM Invoice GROUP BY 1 ORDER BY 1");
  }

  @Test
  public void employees() {
    same(
        shop.employees()
            .all()
            .orderBy(EmployeeTable.ID.asc())
            .select(
                EmployeeTable.LAST_NAME,
                BOSS.entity(),
                (name, boss) -> text(name, boss == null ? null : boss.lastName())),
        "SELECT e.LastName, b.LastName FROM Employee e LEFT JOIN Employee b ON b.EmployeeId = e.ReportsTo ORDER BY e.EmployeeId");
    Join<Employee, Employee> top = BOSS.get(EmployeeTable.REPORTS_TO).join(EmployeeTable.ID);
    same(
        shop.employees()
            .all()
            .orderBy(EmployeeTable.ID.asc())
            .select(
                EmployeeTable.LAST_NAME,
                BOSS.get(EmployeeTable.LAST_NAME),
                top.get(EmployeeTable.LAST_NAME),
                ChinookQuestionsTest::text),
        "SELECT e.LastName, b.LastName, t.LastName FROM Employee e, Employee b, Employee t WHERE b.EmployeeId = e.ReportsTo AND t.EmployeeId = b.ReportsTo ORDER BY e.EmployeeId");
    same(
        shop.employees()
            .where(EmployeeTable.HIRE_DATE.below(BOSS.get(EmployeeTable.HIRE_DATE)))
            .select(EmployeeTable.ID)
            .orderBy(EmployeeTable.ID.asc()),
        "SELECT e.EmployeeId FROM Employee e JOIN Employee b ON b.EmployeeId = e.ReportsTo WHERE e.HireDate < b.HireDate ORDER BY 1");
    Join<Employee, Customer> local =
        EmployeeTable.ID
            .leftJoin(CustomerTable.SUPPORT_REP_ID)
            .on(EmployeeTable.ADDRESS_COUNTRY, CustomerTable.ADDRESS_COUNTRY)
            .on(CustomerTable.COMPANY.isNull());
    same(
        shop.employees()
            .all()
            .select(
                EmployeeTable.ID, local.get(CustomerTable.ID).count(), ChinookQuestionsTest::text)
            .groupBy(EmployeeTable.ID)
            .orderBy(EmployeeTable.ID.asc()),
        "SELECT EmployeeId, (SELECT count(*) FROM Customer c WHERE SupportRepId = EmployeeId AND c.Country = e.Country AND Company IS NULL) FROM Employee e ORDER BY 1");
  }

  @Test
  public void playlists() {
    Join<Playlist, PlaylistTrack> entry = PlaylistTable.ID.leftJoin(PlaylistTrackTable.PLAYLIST_ID);
    Join<Playlist, Track> track = entry.get(PlaylistTrackTable.TRACK_ID).leftJoin(TrackTable.ID);
    Expression<Playlist, Long> length = track.get(TrackTable.MILLISECONDS).asLong().sum();
    Expression<Playlist, Long> genres = track.get(TrackTable.GENRE_ID).countDistinct();
    same(
        shop.playlists()
            .all()
            .select(
                List.of(PlaylistTable.ID, PlaylistTable.NAME, length, genres),
                row ->
                    text(
                        row.get(PlaylistTable.ID),
                        row.get(PlaylistTable.NAME),
                        row.get(length),
                        row.get(genres)))
            .groupBy(PlaylistTable.ID)
            .orderBy(PlaylistTable.ID.asc()),
        "SELECT PlaylistId, p.Name, coalesce(sum(Milliseconds), 0), count(DISTINCT GenreId) FROM Playlist p LEFT JOIN PlaylistTrack USING (PlaylistId) LEFT JOIN Track USING (TrackId) GROUP BY 1 ORDER BY 1");
    same(
        shop.tracks()
            .all()
            .join(
                TrackTable.ID
                    .join(PlaylistTrackTable.TRACK_ID)
                    .on(PlaylistTrackTable.PLAYLIST_ID.eq(16L)))
            .select(ARTIST.get(ArtistTable.NAME))
            .distinct()
            .limit(100),
        "SELECT DISTINCT a.Name FROM PlaylistTrack JOIN Track USING (TrackId) JOIN Album USING (AlbumId) JOIN Artist a USING (ArtistId) WHERE PlaylistId = 16 ORDER BY 1");
    assertThat(
            shop.playlists().all().with(PlaylistTable.TRACKS).list().stream()
                .mapToInt(list -> list.tracks().get().size())
                .sum())
        .isEqualTo(8715);
  }
}
