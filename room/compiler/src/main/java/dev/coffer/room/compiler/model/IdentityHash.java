package dev.coffer.room.compiler.model;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Builds a hash as Room builds the one in {@code room_master_table}, so that each library accepts
 * the other's files.
 */
public final class IdentityHash {
  private final StringBuilder text = new StringBuilder();

  public IdentityHash add(String part) {
    text.append(part).append("?:?");
    return this;
  }

  /** Adds parts whose order has no meaning. */
  public IdentityHash addSorted(Stream<String> parts) {
    parts
        .sorted(Comparator.comparing(part -> part.toLowerCase(Locale.ENGLISH)))
        .forEachOrdered(this::add);
    return this;
  }

  public String hex() {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("MD5")
                  .digest(text.toString().getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform must have MD5.", e);
    }
  }
}
