package dev.coffer.internal.migration.run;

import static dev.coffer.internal.sql.Names.quote;

/** Appends a column, or if the table has kept one of that name, gives its NULLs a value. */
public final class AddColumn extends Operation {
  private final String table;
  private final String column;
  private final String definition;

  /** As SQL, what rows get, or "". */
  private final String fill;

  /** Whether the fill is the column's default, which old rows read without being written. */
  private final boolean fillIsDefault;

  public AddColumn(
      String table, String column, String definition, String fill, boolean fillIsDefault) {
    super("Add column " + table + "." + column);
    this.table = table;
    this.column = column;
    this.definition = definition;
    this.fill = fill;
    this.fillIsDefault = fillIsDefault;
  }

  AddColumn(PlanText in) {
    this(in.next(), in.next(), in.next(), in.next(), in.nextFlag());
  }

  @Override
  void write(PlanText out) {
    out.add(table, column, definition, fill, fillIsDefault);
  }

  @Override
  boolean run(Runner runner) {
    // OR FAIL needs no statement journal, which Android would keep in memory.
    String update =
        String.format(
            "UPDATE OR FAIL %s SET %s = %s",
            quote(table), quote(column), fill.isEmpty() ? "NULL" : fill);
    if (runner.session.outline(table).column(column) != null) {
      runner.execute(update + " WHERE " + quote(column) + " IS NULL");
      return true;
    }
    runner.execute("ALTER TABLE " + quote(table) + " ADD COLUMN " + definition);
    if (!fillIsDefault) {
      runner.execute(update);
    }
    return true;
  }
}
