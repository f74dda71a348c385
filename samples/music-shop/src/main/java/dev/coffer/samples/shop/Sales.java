package dev.coffer.samples.shop;

import dev.coffer.annotation.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The questions behind the report. The build checks each statement against the schema. */
public interface Sales {
  /** Money that came in, and from what. */
  record Revenue(@Nullable String name, double revenue) {}

  @Query(
      """
    SELECT Artist.Name, round(sum(InvoiceLine.UnitPrice * Quantity), 2) AS revenue
    FROM InvoiceLine JOIN Track USING (TrackId) JOIN Album USING (AlbumId)
      JOIN Artist USING (ArtistId)
    GROUP BY ArtistId ORDER BY revenue DESC, Artist.Name LIMIT :count""")
  List<Revenue> topArtists(int count);

  @Query(
      """
    SELECT BillingCountry AS name, round(sum(Total), 2) AS revenue
    FROM Invoice GROUP BY 1 ORDER BY revenue DESC, name LIMIT :count""")
  List<Revenue> topCountries(int count);

  @Query("SELECT round(total(Total), 2) FROM Invoice")
  double revenue();
}
