package dev.coffer.internal.expression;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;

/** A projection of one value, which can stand on the right side of IN. */
public interface Subquery {
  /** The name of its one column. */
  String VALUE = Names.RESERVED_PREFIX + "value";

  SqlText subquery();
}
