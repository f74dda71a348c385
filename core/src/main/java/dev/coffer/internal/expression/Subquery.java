package dev.coffer.internal.expression;

import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;

/** A projection, as the right side of IN sees it. */
public interface Subquery {
  /** The name of its one column. */
  String VALUE = Names.RESERVED_PREFIX + "value";

  SqlText subquery();
}
