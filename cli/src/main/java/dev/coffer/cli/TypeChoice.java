package dev.coffer.cli;

import static java.util.Objects.requireNonNull;

import dev.coffer.MappingException;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import dev.coffer.spi.ColumnType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Picks a column's Java type. The candidates start with those that its declared type suggests, and
 * the first that can read and write back every stored value unchanged wins. For example, a BOOLEAN
 * column that holds a 2 becomes a {@code Long}.
 */
final class TypeChoice {
  private final Affinity affinity;
  private final List<Builtin> candidates = new ArrayList<>();

  TypeChoice(ColumnDef column) {
    String type = Names.fold(column.type);
    this.affinity = column.affinity();
    if (type.contains("bool")) {
      candidates.add(Builtin.BOOLEAN);
    } else if (type.contains("datetime") || type.contains("timestamp")) {
      candidates.add(Builtin.LOCAL_DATE_TIME);
    } else if (type.equals("date")) {
      candidates.addAll(List.of(Builtin.LOCAL_DATE, Builtin.LOCAL_DATE_TIME));
    } else if (type.equals("time")) {
      candidates.add(Builtin.LOCAL_TIME);
    } else if (type.equals("uuid") || type.equals("guid")) {
      candidates.add(Builtin.UUID);
    } else if (type.matches("(decimal|numeric|money).*")) {
      candidates.add(Builtin.BIG_DECIMAL);
    }
    candidates.add(
        switch (affinity) {
          case INTEGER, NUMERIC -> Builtin.LONG;
          case REAL -> Builtin.DOUBLE;
          case TEXT -> Builtin.STRING;
          case BLOB -> type.isEmpty() ? Builtin.STRING : Builtin.BLOB;
        });
    candidates.addAll(
        List.of(Builtin.LONG, Builtin.DOUBLE, Builtin.STRING, Builtin.BLOB, Builtin.ANY));
  }

  void consider(@Nullable Object stored) {
    if (stored != null) {
      candidates.removeIf(
          candidate -> candidate != Builtin.ANY && !keeps(candidate.type(), stored));
    }
  }

  private <V> boolean keeps(ColumnType<V> type, Object stored) {
    try {
      Object back =
          affinity.apply(requireNonNull(type.encode(requireNonNull(type.decodeExactly(stored)))));
      // SQLite stores a whole real as an integer under these affinities.
      return Objects.deepEquals(back, stored)
          || (affinity.storesLike(Affinity.INTEGER)
              && back instanceof Double real
              && stored instanceof Long whole
              && real == (double) whole);
    } catch (MappingException unreadable) {
      return false;
    }
  }

  Builtin result() {
    return candidates.get(0);
  }
}
