package dev.coffer.encryption.internal;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.disk.FileContent;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * An app's key, and the raw keys that follow from it. Thread-safe.
 *
 * <p>SQLCipher takes a key for a passphrase, and stretches it with the file's salt, which is made
 * to be slow. It would do so for each connection, and does not give the result back. But it also
 * takes that result, spelled {@code x'...'}. So this computes it here once, with SQLCipher 4's
 * parameters.
 */
public final class SqlCipherKey {
  private static final int ITERATIONS = 256_000;
  private static final int KEY_BYTES = 32;

  /** A key in hexadecimal, with or without a salt. */
  private static final Pattern RAW = Pattern.compile("[xX]'(\\p{XDigit}{32}){2,3}'");

  private final byte[] key;

  /** The raw keys derived so far, by their salt in hexadecimal, oldest first. */
  private final Map<String, String> stretched = new LinkedHashMap<>();

  /** Keeps a copy, so that the caller may wipe its array. */
  public SqlCipherKey(byte[] key) {
    if (requireNonNull(key, "key").length == 0) {
      throw new IllegalArgumentException(
          "The key is empty, which would leave the file unencrypted. Give a key, or use a driver without one.");
    }
    this.key = key.clone();
  }

  /** Returns the key itself if the app has given a raw one, and else null. */
  @Nullable String raw() {
    String text = new String(key, StandardCharsets.ISO_8859_1);
    return RAW.matcher(text).matches() ? text : null;
  }

  synchronized String rawFor(byte[] salt) {
    String saltText = Hex.of(salt);
    String raw = stretched.containsKey(saltText) ? stretched.get(saltText) : raw();
    if (raw == null) {
      raw = "x'" + Hex.of(stretch(salt)) + saltText + "'";
      stretched.put(saltText, raw);
    }
    return raw;
  }

  /**
   * Computes PBKDF2's first block, which is longer than a key. The platform's own PBKDF2 takes only
   * text for a passphrase, and has SHA-512 only from API 26.
   */
  private byte[] stretch(byte[] salt) {
    try {
      Mac mac = Mac.getInstance("HmacSHA512");
      mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
      mac.update(salt);
      byte[] round = {0, 0, 0, 1};
      byte[] result = new byte[KEY_BYTES];
      for (int i = 0; i < ITERATIONS; i++) {
        round = mac.doFinal(round);
        for (int at = 0; at < KEY_BYTES; at++) {
          result[at] ^= round[at];
        }
      }
      return result;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This platform has no HMAC with SHA-512. Give a raw key.", e);
    }
  }

  /**
   * Returns the raw key for a file that is yet to be written. It reuses the first salt that this
   * key has met, or else picks a random one. So a copy of a database gets the salt of the original,
   * as it does from SQLCipher's own VACUUM INTO.
   */
  synchronized String rawForNewFile() {
    if (!stretched.isEmpty()) {
      return stretched.values().iterator().next();
    }
    byte[] salt = new byte[FileContent.MARK_BYTES];
    new SecureRandom().nextBytes(salt);
    return rawFor(salt);
  }
}
