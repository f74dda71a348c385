package dev.coffer.internal.observe;

import java.util.Set;

/** Hears of the commits that touch some tables. */
public interface TableListener {
  /**
   * Runs on the committing thread, which still has the writer. So it must be quick, and must not
   * throw. {@code tables} has folded names, also of tables that only other listeners want.
   */
  void touched(Set<String> tables, boolean schemaChanged);
}
