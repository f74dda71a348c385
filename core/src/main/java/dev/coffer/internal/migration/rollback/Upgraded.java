package dev.coffer.internal.migration.rollback;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * What upgrading makes of one table's rows: {@link #before} the older build's writes, and {@link
 * #after} them. Each is a scratch table with the rows that can differ. Beside its values, a row has
 * a {@link State}, its locator in the copy, and the locator that it had when it was handed over.
 */
final class Upgraded {
  static final String STATE = "coffer_state";
  static final String ID = "coffer_id";
  static final String ORIGIN = "coffer_origin";

  static final String BEFORE = Names.RESERVED_PREFIX + "before_";
  static final String AFTER = Names.RESERVED_PREFIX + "after_";

  /** How a row came to be in a scratch table. */
  enum State {
    /** The older build has inserted or changed it. */
    WRITTEN,
    /** The older build has changed it, and a step would have deleted it as it was before. */
    SPARED,
    UNWRITTEN,
    /** A step has inserted it. */
    MADE,
    /** A step has deleted it, so it has no values. */
    VANISHED,
    /** The older build has deleted it, so it has no values. */
    DELETED;

    /** The number is stored in scratch tables alone, which do not outlast the migration. */
    @SuppressWarnings("EnumOrdinal")
    int code() {
      return ordinal();
    }

    /** Returns the condition that the row with this alias has this state. */
    String of(String alias) {
      return alias + "." + STATE + " = " + code();
    }
  }

  final String table;
  final String before;
  final String after;

  /** Whether a row has the same locator in both versions. If not, every row counts as made. */
  final boolean keepsLocators;

  /** Whether a step may have carried the older build's writes to rows that it did not write. */
  final boolean takesUnwritten;

  /** The columns that the steps fill at random or from the clock, which tell of no write. */
  final List<String> unstable = new ArrayList<>();

  /** What {@link PlainReferences} has found, as foreign keys. */
  final List<Constraint> plainReferences = new ArrayList<>();

  /** The columns that have a value which does not convert exactly. */
  final List<String> unconverted = new ArrayList<>();

  /** Whether a row that the steps make and the file lacks is new, and was not deleted. */
  boolean lacksMadeRows;

  Upgraded(String table, boolean keepsLocators, boolean takesUnwritten) {
    this.table = table;
    this.before = BEFORE + table;
    this.after = AFTER + table;
    this.keepsLocators = keepsLocators;
    this.takesUnwritten = takesUnwritten;
  }

  /** Returns the names of the columns with values. */
  List<String> columns(Session session) {
    List<String> all = Named.names(session.outline(after).columns);
    return all.subList(all.indexOf(ORIGIN) + 1, all.size());
  }

  /** Returns a query of the origins of the rows that a step has deleted in one run. */
  static String vanishedIn(String scratch) {
    return String.format(
        "SELECT %1$s FROM %2$s AS v WHERE %1$s NOT NULL AND %3$s",
        ORIGIN, quote(scratch), State.VANISHED.of("v"));
  }

  /** Returns the condition that a value is none of those which a row gets without being asked. */
  static String isGiven(String value, ColumnDef column) {
    return String.format(
        "(%1$s NOT NULL AND %1$s NOT IN (0, '', ifnull(%2$s, 0)))",
        value, column.constantDefault());
  }
}
