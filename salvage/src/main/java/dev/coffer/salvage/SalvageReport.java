package dev.coffer.salvage;

import dev.coffer.internal.sql.Names;
import dev.coffer.salvage.internal.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@link Salvage} has found, by table. Immutable. */
public final class SalvageReport {
  private final List<Table> tables = new ArrayList<>();
  private final long unplaced;
  private final String text;

  SalvageReport(Tally tally) {
    for (Tally.Line line : tally.lines()) {
      tables.add(new Table(line));
    }
    unplaced = tally.unplaced();
    text = tally.toString();
  }

  /** What became of one table's rows. */
  public static final class Table {
    private final Tally.Line line;

    private Table(Tally.Line line) {
      this.line = line;
    }

    /** Returns the table's name in the store. */
    public String name() {
      return line.table;
    }

    /** Returns how many of the damaged file's rows the table has now. */
    public long recovered() {
      return line.recovered;
    }

    /**
     * Returns how many are intact but break a rule, such as orphans, or rows whose key is taken.
     */
    public long setAside() {
      return line.setAside;
    }

    /** Returns the names of the tables that hold those. */
    public List<String> sideTables() {
      return Collections.unmodifiableList(line.sideTables);
    }

    @Override
    public String toString() {
      return line.toString();
    }
  }

  /** Returns an entry for each table of the damaged file. */
  public List<Table> tables() {
    return Collections.unmodifiableList(tables);
  }

  /** Returns the entry of a table, or null if the damaged file had no such table. */
  public @Nullable Table table(String name) {
    for (Table table : tables) {
      if (Names.same(table.name(), name)) {
        return table;
      }
    }
    return null;
  }

  /**
   * Returns how many rows could not be given to any table for certain, or may be damaged. They are
   * in {@code coffer_unfit_unplaced}, as SQL values.
   */
  public long unplaced() {
    return unplaced;
  }

  /** Returns a line for each table. */
  @Override
  public String toString() {
    return text;
  }
}
