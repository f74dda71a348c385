package dev.coffer.samples.shop;

import dev.coffer.Dao;
import dev.coffer.samples.shop.model.Track;
import dev.coffer.samples.shop.model.TrackTable;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Prints what a shop holds and sells. */
final class Report {
  private final MusicShop shop;
  private final PrintStream out;

  Report(MusicShop shop, PrintStream out) {
    this.shop = shop;
    this.out = out;
  }

  void print() {
    long rows = shop.everyTable().stream().mapToLong(Dao::count).sum();
    line(
        "%,d rows in %d tables; revenue %,.2f",
        rows, shop.everyTable().size(), shop.sales().revenue());
    shop.everyTable().forEach(table -> line("  %-42s %,9d", table.mapping().name(), table.count()));
    ranking("Top artists by revenue", shop.sales().topArtists(5));
    ranking("Top countries by revenue", shop.sales().topCountries(3));
    line("%nLongest tracks");
    for (Track track :
        shop.tracks().all().orderBy(TrackTable.MILLISECONDS.desc()).limit(3).list()) {
      Duration length = Duration.ofMillis(track.milliseconds());
      line("  %-42s %6d:%02d", track.name(), length.toMinutes(), length.toSecondsPart());
    }
  }

  private void ranking(String title, List<Sales.Revenue> entries) {
    line("%n%s", title);
    for (int i = 0; i < entries.size(); i++) {
      line(
          "  %d. %-39s %,9.2f",
          i + 1, Objects.toString(entries.get(i).name(), "(unknown)"), entries.get(i).revenue());
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // That would take a dependency.
  private void line(String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values));
  }
}
