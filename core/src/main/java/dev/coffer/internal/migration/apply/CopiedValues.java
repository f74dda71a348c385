package dev.coffer.internal.migration.apply;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.migration.check.ValueTable;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.plan.Renaming;
import dev.coffer.internal.migration.plan.ValueConversion;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Triggers;
import org.jspecify.annotations.Nullable;

/**
 * Converts the values that steps have copied from a column which is about to be converted. A copy
 * is a value that such a column holds too, in a written column whose field has the type that the
 * first will get.
 */
public final class CopiedValues {
  private CopiedValues() {}

  /**
   * The file has the schema {@code actual}, in which the release's tables and columns go by {@code
   * names}.
   */
  public static void convert(
      Session session,
      Schema actual,
      Renaming names,
      Hints oldTypes,
      Release release,
      KeyFollower.Writes steps) {
    for (Hint source : release.hints.of(Hint.Kind.JAVA_TYPE)) {
      ValueConversion conversion =
          ValueConversion.ofCopies(
              JavaType.of(oldTypes, source.table, source.column), new JavaType(source.value));
      String from = names.column(source.table, source.column);
      if (conversion == null || !actual.hasColumn(names.table(source.table), from)) {
        continue;
      }
      for (Hint target : release.hints.of(Hint.Kind.JAVA_TYPE)) {
        String table = names.table(target.table);
        String column = names.column(target.table, target.column);
        String before = oldTypes.value(Hint.Kind.JAVA_TYPE, target.table, target.column);
        if (target.value.equals(source.value)
            && (before.isEmpty() || before.equals(target.value))
            && actual.hasColumn(table, column)
            && steps.mayHaveWritten(table, column)) {
          ValueTable values =
              ValueTable.collect(
                  session,
                  0,
                  requireNonNull(actual.table(names.table(source.table))),
                  quote(from),
                  "1",
                  stored -> ConvertedValues.replacementAndDetail(conversion, stored));
          replace(session, table, quote(column), values);
        }
      }
    }
  }

  private static void replace(
      Session session, String table, String column, @Nullable ValueTable values) {
    if (values != null) {
      // The column's affinity may have made text of the copy, or a number.
      values.keyByText(session);
      String replacement = values.replacement("CAST(" + column + " AS TEXT)");
      String sql =
          String.format(
              "UPDATE %s SET %s = %3$s WHERE %3$s NOT NULL", quote(table), column, replacement);
      Triggers.runWithout(session, table, () -> session.execute(sql));
      session.execute(values.dropStatement());
    }
  }
}
