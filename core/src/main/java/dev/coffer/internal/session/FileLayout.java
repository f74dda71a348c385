package dev.coffer.internal.session;

import dev.coffer.internal.sql.Names;
import java.util.List;

/**
 * A second copy of a file's list of tables and indexes, in Coffer's record. Salvage goes by it once
 * the file has lost its own.
 */
public final class FileLayout {
  /** The kind of its row. */
  public static final String KIND = "layout";

  private static final String TABLE = Names.RESERVED_PREFIX + "history";

  private FileLayout() {}

  /**
   * Returns each as its root page, a space and its statement, which the index of a constraint
   * lacks.
   */
  public static List<String> of(Session session) {
    return session.strings(
        "SELECT rootpage || ' ' || ifnull(sql, '') FROM sqlite_master WHERE rootpage > 0");
  }

  /** Belongs after work that may have moved the roots, such as a VACUUM or a copy. */
  public static void refresh(Session session) {
    if (session.hasTable(TABLE)) {
      session.executeOwn(
          "UPDATE " + TABLE + " SET value = ? WHERE kind = ?", Names.quoteAll(of(session)), KIND);
    }
  }
}
