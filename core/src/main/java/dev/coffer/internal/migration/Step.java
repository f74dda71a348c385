package dev.coffer.internal.migration;

import dev.coffer.MigrationException;

/** A program's own work on the way to a version. */
public final class Step {
  final int to;
  final String name;
  final Runnable work;

  /** Whether it also runs for a file that has been past it before. */
  final boolean again;

  public Step(int to, boolean again, String name, Runnable work) {
    this.again = again;
    this.to = to;
    this.name = name;
    this.work = work;
  }

  /** Returns a step that is known by name alone. To go past it would skip it for good. */
  public static Step absent(int to, String name) {
    return new Step(
        to,
        false,
        name,
        () -> {
          throw new MigrationException(
              "it is Java code, which only the app can run. Open the file with the app");
        });
  }
}
