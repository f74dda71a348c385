package dev.coffer.internal.expression;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The table that the columns of a fragment belong to, within the FROM clause of one SELECT. */
public final class TableScope {
  final TableLookup tables;

  /** The table's quoted name, or its alias. */
  public final String alias;

  public final From from;
  private final Map<TableJoin<?, ?>, TableScope> joined = new HashMap<>(0);

  /** The joins that a SELECT's fragments have asked for so far. */
  public static final class From {
    public final SqlText joins = new SqlText();

    /** The keys of the partners of which a row may have several. */
    public final List<String> repeating = new ArrayList<>();

    public boolean anyJoin;
    public boolean anyAggregate;

    /** Whether the statement nests so little that an old SQLite's parser has room for more. */
    public boolean shallow;
  }

  public TableScope(TableLookup tables, String alias) {
    this(tables, alias, new From(), new int[1]);
  }

  /** Counts the aliases of a whole statement, so that a subquery hides none. */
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
  public TableScope enter(TableJoin<?, ?> path) {
    TableScope partner = joined.get(path);
    if (partner == null) {
      partner = another(from);
      joined.put(path, partner);
      path.addTo(this, partner);
      from.anyJoin = true;
    }
    return partner;
  }
}
