package dev.coffer.internal.expression;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One table in the FROM clause of a SELECT that is being written. An expression gets the scope of
 * its table, from which it takes the alias for its columns and through which it adds the joins that
 * it needs.
 */
public final class TableScope {
  final TableLookup tables;

  /** The table's quoted name, or its alias. */
  public final String alias;

  public final From from;
  private final Map<TableJoin<?, ?>, TableScope> joined = new HashMap<>(0);

  /** The joins that a SELECT's fragments have asked for so far. */
  public static final class From {
    public final SqlText joins = new SqlText();

    /**
     * The qualified key columns of each joined table in which several rows may match. If there are
     * any, the result may repeat a row of the main table.
     */
    public final List<String> repeating = new ArrayList<>();

    /** For each such partner, its table and then the columns that match only equal values. */
    public final List<List<String>> matched = new ArrayList<>();

    public boolean anyJoin;
    public boolean anyAggregate;

    /**
     * Whether faster but more deeply nested SQL may be written for decimals. An old SQLite's parser
     * has a small stack, so this is set only for a statement with little nesting of its own.
     */
    public boolean shallow;
  }

  public TableScope(TableLookup tables, String alias) {
    this(tables, alias, new From(), new int[1]);
  }

  /**
   * A counter that all scopes of a statement share, so that a subquery never reuses an alias of the
   * query around it.
   */
  private final int[] aliases;

  private TableScope(TableLookup tables, String alias, From from, int[] aliases) {
    this.tables = tables;
    this.alias = alias;
    this.from = from;
    this.aliases = aliases;
  }

  /** Returns the scope of a new alias in {@code within}. */
  TableScope another(From within) {
    return new TableScope(tables, Names.RESERVED_PREFIX + ++aliases[0], within, aliases);
  }

  /** Returns the scope of a join's partner, and adds the join at its first use. */
  public TableScope enter(TableJoin<?, ?> join) {
    TableScope partner = joined.get(join);
    if (partner == null) {
      partner = another(from);
      joined.put(join, partner);
      join.addTo(this, partner);
      from.anyJoin = true;
    }
    return partner;
  }
}
