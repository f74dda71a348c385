package dev.coffer.tests.stand;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Deciphers the pages of a SQLCipher 4 file where they lie, the free ones too, which no query
 * shows.
 */
final class CipherPages {
  static final String KEY = "5eed".repeat(16);

  private static final int PAGE = 4096;

  /** Each page ends in its initial vector of 16 bytes, and a code of 64 that authenticates it. */
  private static final int VECTOR = PAGE - 80;

  private CipherPages() {}

  static byte[] decipher(byte[] file, boolean isLog) {
    // A log has a header of 32 bytes, and one of 24 before each page.
    int gap = isLog ? 24 : 0;
    byte[] plain = file.clone();
    try {
      Cipher aes = Cipher.getInstance("AES/CBC/NoPadding");
      for (int at = isLog ? 32 + gap : 0; at + PAGE <= file.length; at += PAGE + gap) {
        aes.init(
            Cipher.DECRYPT_MODE,
            new SecretKeySpec(HexFormat.of().parseHex(KEY), "AES"),
            new IvParameterSpec(file, at + VECTOR, 16));
        // One page alone, since Android's provider copies the whole of each array that it is given.
        byte[] page = aes.doFinal(Arrays.copyOfRange(file, at, at + VECTOR));
        System.arraycopy(page, 0, plain, at, VECTOR);
      }
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
    return plain;
  }
}
