package dev.coffer.internal.write;

import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.relation.TableRelation;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the rows of the link table through which a relation goes. */
final class LinkRows {
  private LinkRows() {}

  /** Links one owner to each of the targets, unless it is linked already. */
  static <R, L> void add(
      Session session,
      Catalog catalog,
      TableRelation<?, R> relation,
      Class<L> through,
      @Nullable Object[] ownKey,
      List<R> targets) {
    BoundTable<L, ?> table = catalog.table(through);
    List<String> columns = new ArrayList<>(relation.linkColumns);
    List<@Nullable Object> stamps = new ArrayList<>();
    for (Column<L, ?> stamp : table.columns) {
      if (stamp.equals(table.createdAt) || stamp.equals(table.updatedAt)) {
        columns.add(stamp.name());
        stamps.add(table.storedTime(stamp, catalog.engine.settings.clock.millis()));
      }
    }
    String insert =
        String.format(
            "INSERT INTO %s (%s) VALUES (%s)",
            table.quoted, Names.quoteAll(columns), SqlText.marks(columns.size()));
    String count =
        String.format(
            "SELECT count(*) FROM %s WHERE %s = ?",
            table.quoted, Names.join(" = ? AND ", Names.quoteEach(relation.linkColumns)));
    BoundTable<R, ?> targetTable = catalog.table(relation.target);
    for (R target : targets) {
      List<@Nullable Object> values = new ArrayList<>(Arrays.asList(ownKey));
      values.addAll(
          Arrays.asList(targetTable.storedValuesOf(session, target, relation.targetColumns)));
      if (session.number(count, values.toArray()) == 0) {
        values.addAll(stamps);
        session.execute(insert, values.toArray());
      }
    }
  }
}
