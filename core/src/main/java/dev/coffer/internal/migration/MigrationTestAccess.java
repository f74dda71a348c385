package dev.coffer.internal.migration;

import dev.coffer.Store;
import dev.coffer.internal.migration.history.History;
import java.util.List;

/** What a store's builder offers to tests of its migrations, beside its public methods. */
public interface MigrationTestAccess {
  /** Returns the releases that the generated class carries. */
  History history();

  /** Returns the classes of the current release's tables and views. */
  List<Class<?>> entities();

  /** Opens the database as the build of an earlier version would. Only its raw SQL is of use. */
  Store openAt(int version);
}
