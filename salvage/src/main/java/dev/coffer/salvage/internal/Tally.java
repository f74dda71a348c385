package dev.coffer.salvage.internal;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts what becomes of the rows, and passes on the progress. */
public final class Tally {
  /** The name under which rows of no known table are set aside. */
  static final String UNPLACED = "unplaced";

  /** Hears how much of the damaged file has been read. */
  public interface Listener {
    void read(long done, long total);
  }

  /** The counts of one table. */
  public static final class Line {
    public final String table;
    public final List<String> sideTables = new ArrayList<>();
    public long recovered;
    public long setAside;

    Line(String table) {
      this.table = table;
    }

    @Override
    public String toString() {
      String aside =
          setAside == 0 ? "" : ", " + setAside + " set aside in " + Names.join(", ", sideTables);
      return Stored.printable(table + ": " + recovered + " recovered" + aside);
    }
  }

  final Listener listener;
  private final Map<String, Line> lines = new LinkedHashMap<>();
  private final Line unplaced = new Line(UNPLACED);

  public Tally(Listener listener) {
    this.listener = listener;
  }

  Line of(String table) {
    Line line = lines.get(Names.fold(table));
    if (line == null) {
      line = new Line(table);
      lines.put(Names.fold(table), line);
    }
    return line;
  }

  void noteSetAside(String table, long count, String sideTable) {
    Line line = table.equals(UNPLACED) ? unplaced : of(table);
    line.setAside += count;
    line.sideTables.add(sideTable);
  }

  public Collection<Line> lines() {
    return lines.values();
  }

  public long unplaced() {
    return unplaced.setAside;
  }

  @Override
  public String toString() {
    List<Object> all = new ArrayList<>(lines.values());
    if (unplaced.setAside > 0) {
      all.add(unplaced.setAside + " rows of no known table are in " + unplaced.sideTables.get(0));
    }
    return all.isEmpty() ? "No table was found." : Names.join("\n", all);
  }
}
