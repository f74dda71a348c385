package dev.coffer.internal.migration;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.MigrationException;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/** Counts the rows of a table that break a rule, and refuses the migration if there are any. */
final class Offenders {
  private final Session session;
  private final String from;
  private final String key;

  /** {@code key} is an expression that shows a row's key. The rows go by the alias {@code o}. */
  Offenders(Session session, String table, String key) {
    this.session = session;
    this.from = quote(table) + " AS o";
    this.key = key;
  }

  Offenders(Session session, TableDef table) {
    this(session, table.name, keyOf(table, "o"));
  }

  static String keyOf(TableDef table, String alias) {
    List<String> parts = new ArrayList<>();
    for (String column : table.key()) {
      parts.add(Names.literal(column + " ") + " || quote(" + alias + "." + quote(column) + ")");
    }
    return parts.isEmpty()
        ? "'rowid ' || " + alias + "." + table.rowidName()
        : Names.join(" || ', ' || ", parts);
  }

  long count(String condition) {
    return session.number("SELECT count(*) FROM " + from + " WHERE " + condition);
  }

  /** The message reads "Cannot {@code change}: 12 rows hold {@code what}". */
  void refuseAny(String condition, String change, String what, String remedy) {
    refuse(
        count(condition),
        "SELECT " + key + " FROM " + from + " WHERE " + condition,
        change,
        what,
        remedy);
  }

  void refuseDuplicates(String table, List<String> terms, String where) {
    List<String> values = new ArrayList<>();
    String condition = where.isEmpty() ? "1" : "(" + where + ")";
    for (String term : terms) {
      values.add(term.replaceFirst("(?i)\\s+(ASC|DESC)$", ""));
      condition += " AND (" + values.get(values.size() - 1) + ") NOT NULL";
    }
    String groups =
        " FROM "
            + from
            + " WHERE "
            + condition
            + " GROUP BY "
            + Names.join(", ", values)
            + " HAVING count(*) > 1";
    refuse(
        session.number("SELECT sum(n) FROM (SELECT count(*) AS n" + groups + ")"),
        "SELECT min(" + key + ")" + groups,
        "make " + Names.place(table, IndexDef.columnsOf(terms)) + " unique",
        "a value that another row has too",
        "Remove the duplicates in a @Migration step.");
  }

  private void refuse(long count, String firstKey, String change, String what, String remedy) {
    if (count > 0) {
      throw refusal(count, session.strings(firstKey + " LIMIT 1").get(0), change, what, remedy);
    }
  }

  static MigrationException refusal(
      long count, String firstKey, String change, String what, String remedy) {
    return new MigrationException(
        "Cannot "
            + change
            + ": "
            + count
            + (count == 1 ? " row holds " : " rows hold ")
            + what
            + " (first: "
            + firstKey
            + "). "
            + remedy
            + Plan.UNCHANGED);
  }
}
