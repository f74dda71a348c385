package dev.coffer.internal.session;

import dev.coffer.BusyException;
import dev.coffer.CofferException;
import dev.coffer.CorruptException;
import dev.coffer.internal.sql.Statement;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the app's connection hooks have done to one connection, which Coffer must allow for. */
public final class AppSetup {
  private final Set<String> pragmas = new HashSet<>();
  private final List<File> attached = new ArrayList<>();
  private boolean hasCollation;

  AppSetup() {}

  public void notePragma(String foldedName) {
    pragmas.add(foldedName);
  }

  public void noteAttached(File file) {
    attached.add(file);
  }

  /** Notes that the connection writes with a collation of the app's. */
  public void noteCollation() {
    hasCollation = true;
  }

  /** Returns whether the app has set a pragma, which Coffer then leaves alone. */
  public boolean hasSet(String pragma) {
    return pragmas.contains(pragma);
  }

  public List<File> attached() {
    return Collections.unmodifiableList(attached);
  }

  boolean hasCollation() {
    return hasCollation;
  }

  /**
   * Returns whether a statement must run where it can be rolled back. SQLite cannot be told that a
   * comparison has failed, and goes on writing.
   */
  boolean mayFailHalfway(String sql) {
    if (!hasCollation) {
      return false;
    }
    Statement statement = Statement.of(sql);
    return statement.kind == Statement.Kind.CHANGE || statement.verb().isAny("CREATE", "REINDEX");
  }

  /** SQLite does not say which file is locked or damaged, and a driver names the store's own. */
  CofferException namingAttached(CofferException failure) {
    if (attached.isEmpty()) {
      return failure;
    }
    String message =
        failure.getMessage() + " The cause may instead be an attached file: " + attached + ".";
    if (failure instanceof BusyException) {
      return new BusyException(message, failure.getCause());
    }
    if (failure.getClass() == CorruptException.class) {
      return new CorruptException(message, failure.getCause());
    }
    return failure;
  }
}
