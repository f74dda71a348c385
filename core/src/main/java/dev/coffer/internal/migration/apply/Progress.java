package dev.coffer.internal.migration.apply;

/** Hears how far a rebuild has come. */
@FunctionalInterface
public interface Progress {
  void copied(String table, long done, long total);
}
