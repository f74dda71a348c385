package dev.coffer.internal.sql;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement being built: its text, and its values kept apart from the text. */
public final class SqlText {
  /** What a text may hold that matters to those who use it. Whoever writes such a part says so. */
  public enum Trait {
    /** A subquery, or a table on the right side of IN. */
    SUBQUERY,
    JOIN,
    /** An expression that nests so deeply that an old SQLite's parser has little stack to spare. */
    DEEP,
    /** A call in the program's own SQL, which may give another value each time. */
    UNKNOWN_FUNCTION
  }

  /** The most bind variables that the oldest supported SQLite takes. */
  public static final int BIND_LIMIT = 999;

  private static final int LONGEST_LIST = 1_000_000;

  private final StringBuilder text = new StringBuilder(96);
  private final List<Slot> slots = new ArrayList<>();
  private List<Ranking> rankings = Collections.emptyList();
  private int valueCount;

  /** A bit for each {@link Trait}. */
  private int traits;

  public SqlText append(String sql) {
    text.append(sql);
    return this;
  }

  /** Appends another text with its values. */
  public SqlText append(SqlText other) {
    for (Slot slot : other.slots) {
      slots.add(new Slot(text.length() + slot.position, slot.values, slot.list));
    }
    for (Ranking ranking : other.rankings) {
      needs(ranking);
    }
    valueCount += other.valueCount;
    traits |= other.traits;
    text.append(other.text);
    return this;
  }

  /** Notes a trait, which passes to each text that this is appended to. */
  public SqlText note(Trait trait) {
    traits |= bitOf(trait);
    return this;
  }

  public boolean has(Trait trait) {
    return (traits & bitOf(trait)) != 0;
  }

  @SuppressWarnings(
      "EnumOrdinal") // The bits are never stored, and a set would be one more object for each text.
  private static int bitOf(Trait trait) {
    return 1 << trait.ordinal();
  }

  /** Appends a bound value. */
  public SqlText value(@Nullable Object stored) {
    return slot(Collections.singletonList(stored), false);
  }

  /** Appends bound values as the inside of {@code IN (...)}. */
  public SqlText values(List<? extends @Nullable Object> stored) {
    return slot(stored, true);
  }

  /**
   * Marks the start of a condition that only helps an index, and that might leave out good rows
   * under a collation other than SQLite's own. If the file names such a collation, "1 OR" is
   * written here, which makes the condition always true.
   */
  public SqlText trueUnderOtherCollations() {
    return slot(Collections.emptyList(), false);
  }

  /** Notes a ranking that must be made before this runs. */
  public void needs(Ranking ranking) {
    if (!rankings.contains(ranking)) {
      rankings = new ArrayList<>(rankings);
      rankings.add(ranking);
    }
  }

  public List<Ranking> rankings() {
    return rankings;
  }

  public boolean dependsOnCollations() {
    for (Slot slot : slots) {
      if (slot.isGuard()) {
        return true;
      }
    }
    return false;
  }

  public int valueCount() {
    return valueCount;
  }

  private SqlText slot(List<? extends @Nullable Object> values, boolean list) {
    slots.add(new Slot(text.length(), values, list));
    valueCount += values.size();
    return this;
  }

  /**
   * Returns the SQL. Its values go to {@code bound} as far as the bind limit allows, lists giving
   * way first. The others go to {@code spilled}, and the SQL reads them from {@code spillTable},
   * where each has its position from 1 as its rowid.
   */
  public String render(
      List<@Nullable Object> bound,
      List<@Nullable Object> spilled,
      String spillTable,
      boolean otherCollations) {
    StringBuilder sql = new StringBuilder(text.length() + 3 * slots.size());
    int copied = 0;
    for (Slot slot : slots) {
      // A substring is copied at once, where a range is appended a character at a time.
      sql.append(text.substring(copied, slot.position));
      copied = slot.position;
      if (slot.isGuard()) {
        sql.append(otherCollations ? "1 OR " : "");
      } else if (valueCount <= BIND_LIMIT || (!slot.list && bound.size() < BIND_LIMIT)) {
        sql.append(marks(slot.values.size()));
        bound.addAll(slot.values);
      } else {
        // The plus takes away the column's affinity, so that the values compare as bound ones do.
        int first = spilled.size() + 1;
        int last = spilled.size() + slot.values.size();
        String select =
            "SELECT +value FROM " + spillTable + " WHERE rowid BETWEEN " + first + " AND " + last;
        sql.append(slot.list ? select : "(" + select + ")");
        spilled.addAll(slot.values);
      }
    }
    return sql.append(text.substring(copied)).toString();
  }

  /** Returns the SQL with a question mark for each value. */
  @Override
  public String toString() {
    StringBuilder sql = new StringBuilder(text);
    for (int i = slots.size() - 1; i >= 0; i--) {
      sql.insert(slots.get(i).position, marks(slots.get(i).values.size()));
    }
    return sql.toString();
  }

  /** Returns a value that equals that of another text with the same SQL and the same values. */
  public List<@Nullable Object> identity() {
    List<@Nullable Object> parts = new ArrayList<>();
    parts.add(toString());
    for (Slot slot : slots) {
      for (Object value : slot.values) {
        parts.add(value instanceof byte[] ? ByteBuffer.wrap((byte[]) value) : value);
      }
    }
    return parts;
  }

  /** Refuses one more value in a list for {@code IN (...)}, which must not grow without end. */
  public static void checkRoomIn(List<?> list) {
    if (list.size() == LONGEST_LIST) {
      throw new IllegalArgumentException(
          "A list may have "
              + LONGEST_LIST
              + " values. Ask in parts, or put them in a table and join that.");
    }
  }

  /** Returns {@code count} question marks, separated by commas. */
  public static String marks(int count) {
    return count == 1 ? "?" : repeat("?", count);
  }

  /** Returns {@code part} {@code count} times, separated by commas. */
  public static String repeat(String part, int count) {
    return Names.join(", ", Collections.nCopies(count, part));
  }

  private static final class Slot {
    final int position;
    final List<? extends @Nullable Object> values;
    final boolean list;

    Slot(int position, List<? extends @Nullable Object> values, boolean list) {
      this.position = position;
      this.values = values;
      this.list = list;
    }

    /** Returns whether this is a place that {@link #trueUnderOtherCollations} has marked. */
    boolean isGuard() {
      return !list && values.isEmpty();
    }
  }
}
