package dev.coffer.internal.driver;

import dev.coffer.spi.Driver;

/** The flags of {@code sqlite3_open_v2}. */
public final class OpenFlags {
  public static final int URI = 0x40;

  private static final int READ_ONLY = 0x1;
  private static final int READ_WRITE = 0x2;
  private static final int CREATE = 0x4;
  private static final int NO_MUTEX = 0x8000;

  private OpenFlags() {}

  /** Coffer never shares a connection between threads at once, so SQLite need not lock it. */
  public static int of(Driver.Access access) {
    return NO_MUTEX
        | (access == Driver.Access.READ
            ? READ_ONLY
            : access == Driver.Access.WRITE ? READ_WRITE : READ_WRITE | CREATE);
  }
}
