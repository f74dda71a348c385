package dev.coffer.encryption.internal;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.disk.FileContent;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.encoders.Hex;
import org.jspecify.annotations.Nullable;

/**
 * An app's key, and the raw keys that follow from it. Thread-safe.
 *
 * <p>SQLCipher takes a key for a passphrase, and stretches it with the file's salt, which is made
 * to be slow. It would do so for each connection, and does not give the result back. But it also
 * takes that result, spelled {@code x'...'}. So Bouncy Castle computes it here once, with SQLCipher
 * 4's parameters.
 */
public final class SqlCipherKey {
  private static final int ITERATIONS = 256_000;
  private static final int KEY_BITS = 256;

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
    String saltText = Hex.toHexString(salt);
    String raw = stretched.containsKey(saltText) ? stretched.get(saltText) : raw();
    if (raw == null) {
      PKCS5S2ParametersGenerator pbkdf2 = new PKCS5S2ParametersGenerator(new SHA512Digest());
      pbkdf2.init(key, salt, ITERATIONS);
      byte[] bytes = ((KeyParameter) pbkdf2.generateDerivedParameters(KEY_BITS)).getKey();
      raw = "x'" + Hex.toHexString(bytes) + saltText + "'";
      stretched.put(saltText, raw);
    }
    return raw;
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
