package dev.coffer.internal.observe;

import dev.coffer.internal.sql.SqlText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Equal for live queries that start with the same statement and values. It keeps its hash, which
 * each commit asks for.
 */
final class QueryIdentity {
  private final List<@Nullable Object> parts;
  private final int hash;

  QueryIdentity(SqlText statement) {
    this.parts = statement.identity();
    this.hash = parts.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof QueryIdentity && parts.equals(((QueryIdentity) other).parts);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
