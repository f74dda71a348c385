package dev.coffer.encryption.internal;

import java.math.BigInteger;
import java.util.Arrays;

/** Bytes as hexadecimal text. Android has no class for that before API 34. */
public final class Hex {
  private Hex() {}

  public static String of(byte[] bytes) {
    return String.format("%0" + 2 * bytes.length + "x", new BigInteger(1, bytes));
  }

  static byte[] parse(String text) {
    // The leading 1 keeps the zeros that follow it.
    byte[] marked = new BigInteger("1" + text, 16).toByteArray();
    return Arrays.copyOfRange(marked, 1, marked.length);
  }
}
