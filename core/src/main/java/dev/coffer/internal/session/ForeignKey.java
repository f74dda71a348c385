package dev.coffer.internal.session;

import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A foreign key of a {@link FileTable}. */
public final class ForeignKey {
  /** The number that SQLite gives it within its table. */
  final long id;

  final FileTable child;
  public final String parent;
  public final List<String> columns = new ArrayList<>();

  /** Empty if the key refers to the parent's primary key without naming it. */
  public final List<String> parentColumns = new ArrayList<>();

  private final String onUpdate;
  private final String onDelete;

  private ForeignKey(FileTable child, Object[] row) {
    this.id = Stored.asLong(row[0]);
    this.child = child;
    this.parent = (String) row[2];
    this.onUpdate = (String) row[5];
    this.onDelete = (String) row[6];
  }

  /** Reads the rows of {@code PRAGMA foreign_key_list}, which has one for each column. */
  static List<ForeignKey> of(FileTable child, List<@Nullable Object[]> rows) {
    List<ForeignKey> keys = new ArrayList<>();
    for (Object[] row : rows) {
      // SQLite lists the keys from the last one that was declared.
      if (Stored.asLong(row[1]) == 0) {
        keys.add(0, new ForeignKey(child, row));
      }
      keys.get(0).columns.add((String) row[3]);
      if (row[4] != null) {
        keys.get(0).parentColumns.add((String) row[4]);
      }
    }
    return keys;
  }

  boolean cascadesDeletes() {
    return onDelete.equals("CASCADE");
  }

  boolean restricts() {
    return onDelete.equals("RESTRICT") || onUpdate.equals("RESTRICT");
  }

  /** Returns whether a change of the parent may change the child. */
  boolean followsParent() {
    return changesChild(onDelete) || changesChild(onUpdate);
  }

  private static boolean changesChild(String action) {
    return !action.equals("NO ACTION") && !action.equals("RESTRICT");
  }
}
