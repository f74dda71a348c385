package dev.coffer.tests.stand;

/**
 * How often a seeded test tries. {@code -Dcoffer.long} switches from the quick run to the long one.
 */
public final class Trials {
  private Trials() {}

  public static int count(int quick, int full) {
    return Boolean.getBoolean("coffer.long") ? full : quick;
  }
}
