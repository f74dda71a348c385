package dev.coffer.internal.migration.rows;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * Acts on the children of deleted rows while foreign keys are off. Triggers log the deleted keys,
 * and the children follow only at the end, since they may yet get another parent.
 *
 * <p>CASCADE and SET NULL do what they say. RESTRICT sets the children aside, and NO ACTION leaves
 * them alone.
 */
public final class DeleteFollower {
  private static final String LOG = Names.RESERVED_PREFIX + "deleted";

  private final Session session;
  private final UnfitRows unfit;

  /** The table and the foreign key of each trigger, by its number. */
  private final List<TableDef> children = new ArrayList<>();

  private final List<Constraint> keys = new ArrayList<>();

  /** Starts to log for the foreign keys of {@code tables}. */
  public DeleteFollower(Session session, UnfitRows unfit, List<TableDef> tables) {
    this.unfit = unfit;
    this.session = session;
    session.execute("CREATE TABLE " + LOG + " (number, first, whole)");
    for (TableDef child : tables) {
      for (Constraint key : child.foreignKeys()) {
        Reference parent = key.parent();
        if (!parent.onDelete.equals(Reference.NO_ACTION) && session.hasTable(parent.table)) {
          session.execute(
              String.format(
                  "CREATE TRIGGER %1$s_%2$s AFTER DELETE ON %3$s BEGIN INSERT INTO %1$s VALUES (%2$s, old.%4$s, %5$s); END",
                  LOG,
                  keys.size(),
                  quote(parent.table),
                  quote(parent.columns.get(0)),
                  RowRule.asText("old", parent.columns)));
          children.add(child);
          keys.add(key);
        }
      }
    }
  }

  /** Follows the deletes, one generation at a time, and removes the log. */
  public void follow() {

    for (long last; (last = session.number("SELECT max(rowid) FROM " + LOG)) > 0; ) {
      for (String logged : session.strings("SELECT DISTINCT number FROM " + LOG)) {
        follow(Integer.parseInt(logged));
      }
      session.executeOwn("DELETE FROM " + LOG + " WHERE rowid <= ?", last);
    }
    for (int i = 0; i < keys.size(); i++) {
      session.execute("DROP TRIGGER IF EXISTS " + LOG + "_" + i);
    }
    session.execute("DROP TABLE " + LOG);
  }

  private void follow(int number) {
    TableDef child = children.get(number);
    Constraint key = keys.get(number);
    // A step may have dropped either table.
    if (!session.hasTable(child.name) || !session.hasTable(key.parent().table)) {
      return;
    }
    // The first column stands alone too, so that SQLite can use the child's index.
    String logged =
        String.format(
            "%1$s IN (SELECT first FROM %3$s) AND %2$s IN (SELECT whole FROM %3$s)",
            quote(key.columns().get(0)),
            RowRule.asText(quote(child.name), key.columns()),
            LOG + " WHERE number = " + number);
    if (key.parent().onDelete.equals(Reference.RESTRICT)) {
      unfit.move(RowRule.hasParent(child, key), UnfitRows.ORPHANS, logged);
    } else {
      session.executeOwn(RowRule.onDelete(child, key, logged));
    }
  }
}
