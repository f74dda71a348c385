package dev.coffer.internal.expression;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the fallback constant of an enum stand for unknown names in queries, as it does in reads.
 */
final class EnumFallback {
  private EnumFallback() {}

  /**
   * Writes a value with any unknown name replaced by the fallback's. {@code names} has that one
   * first.
   */
  static void render(SqlText sql, Runnable value, List<String> names) {
    List<String> literals = new ArrayList<>();
    for (String name : names) {
      literals.add(Names.literal(name));
    }
    sql.append("CASE WHEN ");
    value.run();
    sql.append(" NOT IN (" + Names.join(", ", literals) + ") THEN " + literals.get(0) + " ELSE ");
    value.run();
    sql.append(" END");
  }
}
