package dev.coffer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Data that a migration has moved out of the way, instead of deleting it or refusing the file. The
 * program can read it with {@link Sql}. Rows that a downgrade has moved come back by themselves
 * with the newer build. Immutable. Not for programs to implement.
 *
 * <pre>{@code
 * public void onSetAside(Notes db, SetAside data) {
 *   log.warning(data.count() + " rows of " + data.table() + " are now in " + data.sideTable());
 * }
 * }</pre>
 */
public interface SetAside {
  /**
   * Returns the kind of rule that the rows broke, or {@link MigrationException.Kind#STEP} for
   * values that a step has not seen, or has overwritten.
   */
  MigrationException.Kind kind();

  /** Returns the table that held the data. */
  String table();

  /** Returns the columns of the broken rule, or the dropped column, or none. */
  List<String> columns();

  /** Returns the number of rows. */
  long count();

  /** Returns the table that holds the data now. For a dropped column, that is its own table. */
  String sideTable();

  /** Returns the present name of a dropped column, or null if whole rows were moved. */
  @Nullable String sideColumn();
}
