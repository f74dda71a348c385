package dev.coffer.internal.migration.run;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MigrationException;
import dev.coffer.internal.migration.history.SetAsideNotice;
import java.util.Collections;
import java.util.List;

/** Tells the listeners of a parked table or column, if it has values that a step has not read. */
public final class ReportUnread extends Operation {
  private final String table;

  /** Empty for a whole table. */
  private final String column;

  private final String parked;

  public ReportUnread(String table, String column, String parked) {
    super("");
    this.table = table;
    this.column = column;
    this.parked = parked;
  }

  @Override
  void write(PlanText out) {
    out.add(table, column, parked);
  }

  @Override
  boolean run(Runner runner) {
    boolean whole = column.isEmpty();
    String side = whole ? parked : table;
    String counted = whole ? "*" : quote(parked);
    long count = runner.session.number("SELECT count(" + counted + ") FROM " + quote(side));
    if (count > 0) {
      List<String> columns = whole ? Collections.emptyList() : Collections.singletonList(column);
      runner.unfit.notices.add(
          new SetAsideNotice(
              MigrationException.Kind.STEP, table, columns, count, side, whole ? "" : parked));
    }
    return true;
  }
}
