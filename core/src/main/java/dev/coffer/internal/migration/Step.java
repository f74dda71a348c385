package dev.coffer.internal.migration;

/** A program's own work on the way to a version. */
public final class Step {
  final int to;
  final String name;
  final Runnable work;

  public Step(int to, String name, Runnable work) {
    this.to = to;
    this.name = name;
    this.work = work;
  }
}
