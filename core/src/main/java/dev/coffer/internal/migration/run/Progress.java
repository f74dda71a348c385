package dev.coffer.internal.migration.run;

/** Hears how far a rebuild has come. */
@FunctionalInterface
public interface Progress {
  void copied(String table, long done, long total);
}
