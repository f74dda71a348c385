package dev.coffer.internal.migration.run;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.migration.rows.ValueConversion;
import dev.coffer.internal.migration.rows.ValueTable;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;

/**
 * Converts the values that steps have copied from a column which is about to be converted. A copy
 * is a value that the source holds too, in a column that the steps have written.
 */
public final class CopiedValues extends Operation {
  private final String sourceTable;
  private final String source;
  private final ValueConversion conversion;
  private final String table;
  private final String column;

  public CopiedValues(
      String sourceTable, String source, ValueConversion conversion, String table, String column) {
    super("");
    this.sourceTable = sourceTable;
    this.source = source;
    this.conversion = conversion;
    this.table = table;
    this.column = column;
  }

  CopiedValues(PlanText in) {
    this(in.next(), in.next(), requireNonNull(in.nextConversion()), in.next(), in.next());
  }

  @Override
  void write(PlanText out) {
    out.add(sourceTable, source).add(conversion).add(table, column);
  }

  @Override
  boolean run(Runner runner) {
    Session session = runner.session;
    if (!runner.stepsMayHaveWritten(table, column)) {
      return false;
    }
    TableDef from = session.outline(sourceTable);
    ValueTable values =
        ValueTable.collect(session, 0, from, quote(source), "1", conversion::replacementAndDetail);
    if (values != null) {
      // The column's affinity may have made text of the copy, or a number.
      values.keyByText(session);
      String replacement = values.replacement("CAST(" + quote(column) + " AS TEXT)");
      String update =
          String.format(
              "UPDATE %s SET %s = %3$s WHERE %3$s NOT NULL",
              quote(table), quote(column), replacement);
      Triggers.runWithout(session, table, () -> session.execute(update));
      session.execute(values.dropStatement());
    }
    return values != null;
  }
}
