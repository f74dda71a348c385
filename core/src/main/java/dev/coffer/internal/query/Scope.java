package dev.coffer.internal.query;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The table that the columns of a fragment belong to, within the FROM clause of one SELECT. */
final class Scope {
  final Catalog catalog;

  /** The table's quoted name, or its alias. */
  final String alias;

  final From from;
  private final Map<Path<?, ?>, Scope> joined = new HashMap<>(0);

  /** The joins that a SELECT's fragments have asked for so far. */
  static final class From {
    final SqlText joins = new SqlText();

    /** The keys of the partners of which a row may have several. */
    final List<String> repeating = new ArrayList<>();

    boolean anyJoin;
    boolean anyAggregate;

    /** Whether the statement nests so little that an old SQLite's parser has room for more. */
    boolean shallow;
  }

  Scope(Catalog catalog, String alias) {
    this(catalog, alias, new From(), new int[1]);
  }

  /** Counts the aliases of a whole statement, so that a subquery hides none. */
  private final int[] aliases;

  private Scope(Catalog catalog, String alias, From from, int[] aliases) {
    this.catalog = catalog;
    this.alias = alias;
    this.from = from;
    this.aliases = aliases;
  }

  /** Returns the scope of a new alias in {@code within}. */
  Scope another(From within) {
    return new Scope(catalog, Names.RESERVED_PREFIX + ++aliases[0], within, aliases);
  }

  /** Returns the scope of a join's partner, and adds the join at its first use. */
  Scope enter(Path<?, ?> path) {
    Scope partner = joined.get(path);
    if (partner == null) {
      partner = another(from);
      joined.put(path, partner);
      path.addTo(this, partner);
      from.anyJoin = true;
    }
    return partner;
  }
}
