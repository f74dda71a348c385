package dev.coffer.internal.migration.rows;

import dev.coffer.internal.sql.Names;
import java.util.Arrays;
import java.util.List;

/**
 * The columns in which a migration notes what a column's values were before it had to coarsen them.
 * They are renamed and dropped together with that column.
 */
public final class SideColumns {
  private static final String DETAIL = Names.RESERVED_PREFIX + "exact_";
  private static final String STAND_IN = Names.RESERVED_PREFIX + "null_";

  private SideColumns() {}

  /** Returns the name of the column with the exact times: see {@link ValueConversion}. */
  public static String detail(String column) {
    return DETAIL + column;
  }

  /** Returns the name of the column in which Coffer 0.2.0 notes the values that stand for NULL. */
  public static String standIn(String column) {
    return STAND_IN + column;
  }

  public static List<String> of(String column) {
    return Arrays.asList(detail(column), standIn(column));
  }

  public static boolean includes(String column) {
    return column.startsWith(DETAIL) || column.startsWith(STAND_IN);
  }
}
