package dev.coffer.tests.stand;

import dev.coffer.android.AndroidDriver;
import dev.coffer.jdbc.JdbcDriver;
import dev.coffer.spi.Driver;
import java.io.File;
import java.util.Locale;

/** The SQLite and the driver that this run of the suite uses. */
public enum BackEnd {
  JDBC,
  JDBC_OLD,
  ANDROID_37,
  ANDROID_36,
  ANDROID_35,
  ANDROID_34,
  ANDROID_28,
  ANDROID_24,
  ANDROID_21;

  public static final BackEnd CURRENT =
      valueOf(
          System.getProperty("coffer.backend", "jdbc").toUpperCase(Locale.ROOT).replace('-', '_'));

  public boolean isAndroid() {
    return name().startsWith("ANDROID");
  }

  /**
   * Returns whether this is Robolectric's legacy mode, with its old SQLite, on a level below 26.
   */
  public boolean isOldAndroid() {
    return this == ANDROID_24 || this == ANDROID_21;
  }

  public Driver file(File file) {
    return isAndroid() ? AndroidDriver.file(file) : JdbcDriver.file(file);
  }

  public Driver inMemory() {
    return isAndroid() ? AndroidDriver.inMemory() : JdbcDriver.inMemory();
  }
}
