package dev.coffer.internal.driver;

import java.nio.charset.StandardCharsets;

/** Text for a library that binds it as UTF-16. */
public final class Utf16Text {
  private static final char REPLACEMENT = 0xFFFD;

  private Utf16Text() {}

  public static boolean startsWithMark(String text) {
    return !text.isEmpty() && (text.charAt(0) == 0xFEFF || text.charAt(0) == 0xFFFE);
  }

  /**
   * Returns the text to bind. SQLite removes a leading byte-order mark and takes the byte order
   * from it, so a text that starts with one gets another in front, for SQLite to remove.
   */
  public static String protectMark(String text) {
    return startsWithMark(text) ? (char) 0xFEFF + text : text;
  }

  /**
   * Reads stored UTF-8. SQLite stores half a surrogate pair as three bytes, which Java's decoder
   * alone would not give back.
   */
  public static String decode(byte[] bytes, int length) {
    String text = new String(bytes, 0, length, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) < 0) {
      return text;
    }
    StringBuilder whole = new StringBuilder();
    int start = 0;
    for (int i = 0; i + 2 < length; i++) {
      if (bytes[i] == (byte) 0xED
          && (bytes[i + 1] & 0xE0) == 0xA0
          && (bytes[i + 2] & 0xC0) == 0x80) {
        whole
            .append(new String(bytes, start, i - start, StandardCharsets.UTF_8))
            .append((char) (0xD000 | (bytes[i + 1] & 0x3F) << 6 | (bytes[i + 2] & 0x3F)));
        start = i + 3;
      }
    }
    return whole
        .append(new String(bytes, start, length - start, StandardCharsets.UTF_8))
        .toString();
  }
}
