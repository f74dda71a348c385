package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.migration.rows.RowRule;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says what the older build's writes do to each row of one table. A link ties a row {@code before}
 * and a row {@code after}, by their rowids in the scratch tables of {@link Upgraded}, to the
 * locator of the {@code newer} build's row.
 */
final class Links {
  /** What is to be done. */
  enum Action {
    CHANGE,
    ADD,
    DELETE,
    /** A step has made the row in both runs, and the newer build has it too. */
    KEEP,
    /** The same, but the newer build lacks it. It comes only if a row that comes refers to it. */
    ADD_IF_NEEDED,
    /** A step no longer makes the row. It goes unless a row still refers to it. */
    DELETE_IF_UNUSED;

    /** The number is stored in scratch tables alone, which do not outlast the migration. */
    @SuppressWarnings("EnumOrdinal")
    int code() {
      return ordinal();
    }
  }

  final String name;
  private final Session session;

  Links(Session session, String table) {
    this.session = session;
    this.name = Names.RESERVED_PREFIX + "links_" + table;
    session.execute(
        "CREATE TABLE "
            + quote(name)
            + " (coffer_action, coffer_before, coffer_after, coffer_newer, coffer_place)");
  }

  /** Returns the condition that a link has one of these actions. */
  static String is(Action... actions) {
    List<Integer> numbers = new ArrayList<>();
    for (Action action : actions) {
      numbers.add(action.code());
    }
    return "coffer_action IN (" + Names.join(", ", numbers) + ")";
  }

  /** Returns a query of the newer build's rows that one of these actions is for. */
  String newer(Action... actions) {
    return "SELECT coffer_newer FROM " + quote(name) + " WHERE " + is(actions);
  }

  void add(Action action, @Nullable Object before, @Nullable Object after, @Nullable Object newer) {
    String insert = "INSERT INTO " + quote(name) + " VALUES (?, ?, ?, ?, NULL)";
    session.executeOwn(insert, (long) action.code(), before, after, newer);
  }

  private void addAll(Action action, String select) {
    session.execute(
        String.format(
            "INSERT INTO %s SELECT %s, *, NULL FROM (%s)", quote(name), action.code(), select));
  }

  /**
   * Links the rows that were there before the steps. With {@code undone} set, the file lacks what
   * the steps did, so that a row which they delete in both runs goes too.
   */
  void addHandedOver(Upgraded upgraded, TableDef real, boolean undone) {
    String before = quote(upgraded.before);
    String after = quote(upgraded.after) + " AS a";
    String origin = "a." + Upgraded.ORIGIN;
    session.execute(
        String.format(
            "CREATE INDEX %s ON %s (%s)",
            quote(Upgraded.ORIGIN + "_" + real.name), before, Upgraded.ORIGIN));
    String partner =
        String.format(
            "(SELECT b.rowid FROM %s AS b WHERE b.%s = %s AND NOT %s)",
            before, Upgraded.ORIGIN, origin, Upgraded.State.VANISHED.of("b"));
    String taken =
        Upgraded.State.WRITTEN.of("a")
            + " OR "
            + Upgraded.State.SPARED.of("a")
            + (upgraded.takesUnwritten ? " OR " + Upgraded.State.UNWRITTEN.of("a") : "");
    String exists =
        String.format(
            "ifnull(%s IN (SELECT %s FROM %s), 0)",
            origin, RowRule.locator(real), quote(real.name));
    addAll(
        Action.CHANGE,
        String.format(
            "SELECT %s, a.rowid, %s FROM %s WHERE (%s) AND %s",
            partner, origin, after, taken, exists));
    addAll(
        Action.ADD,
        String.format(
            "SELECT NULL, a.rowid, NULL FROM %s WHERE %s AND NOT %s",
            after, Upgraded.State.WRITTEN.of("a"), exists));
    String vanishedBefore =
        String.format(
            "EXISTS (SELECT 1 FROM %s AS b WHERE b.%s = %s AND %s)",
            before, Upgraded.ORIGIN, origin, Upgraded.State.VANISHED.of("b"));
    addAll(
        Action.DELETE,
        String.format(
            "SELECT NULL AS b, NULL AS a, %1$s FROM %2$s WHERE %1$s NOT NULL AND (%3$s OR %4$s AND NOT %5$s)",
            origin,
            after,
            Upgraded.State.DELETED.of("a"),
            Upgraded.State.VANISHED.of("a"),
            undone ? "0" : vanishedBefore));
  }
}
