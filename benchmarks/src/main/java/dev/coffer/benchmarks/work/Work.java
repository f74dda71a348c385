package dev.coffer.benchmarks.work;

import java.util.List;

/** The rows of the result table. {@code tenths} is a work's size in tenths of the run's. */
public enum Work {
  INSERT("insertAll, keys returned", 10),
  READ("read all", 10),
  READ_LARGE("read all, ten times the rows", 100),
  UPDATE("updateAll", 10),
  SAVE("saveAll, half of them new", 10),
  FIND("finds by key", 1),
  SINGLE("single inserts", 1),
  SCREEN("a screen's query, by builder", 1),
  SCREEN_DECLARED("a screen's query, by @Query", 1),
  FAMILIES("parents with 20 children each", 2),
  DELIVER("from commit to delivery, 1 live query", 1),
  DELIVER_MANY("from commit to delivery, 50 live queries", 1),
  INSERT_LARGE("insertAll, ten times the rows", 100),
  QUERY("filter and sort", 10),
  QUERY_LARGE("filter and sort, ten times the rows", 100);

  public final String label;
  private final int tenths;

  Work(String label, int tenths) {
    this.label = label;
    this.tenths = tenths;
  }

  int liveQueries() {
    return this == DELIVER ? 1 : this == DELIVER_MANY ? 50 : 0;
  }

  int rows(int scale) {
    return scale / 10 * tenths;
  }

  /**
   * The last three only show how Coffer's time grows. The floor and the reflected mapping differ
   * from their neighbours in some works alone.
   */
  public boolean isFor(String contender) {
    return switch (contender) {
      case Names.COFFER -> true;
      case Names.FLOOR -> List.of(INSERT, READ, READ_LARGE, UPDATE, FIND).contains(this);
      case Names.REFLECT -> List.of(INSERT, READ, UPDATE, FIND).contains(this);
      default -> compareTo(contender.startsWith("Room") ? DELIVER_MANY : FAMILIES) <= 0;
    };
  }

  /** The contenders that the report treats apart. */
  public static final class Names {
    public static final String COFFER = "Coffer";
    public static final String HAND = "by hand";
    public static final String FLOOR = "floor";
    public static final String REFLECT = "reflect";

    private Names() {}
  }
}
