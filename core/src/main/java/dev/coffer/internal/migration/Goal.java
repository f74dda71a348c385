package dev.coffer.internal.migration;

import dev.coffer.Mapping;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The schema that a file should have, with all that is known about the way there. */
public final class Goal {
  public final int version;
  public final Schema schema;
  public final List<Hint> hints;

  /**
   * Empty if this is the schema of the whole file. Otherwise it names a part that has a record and
   * a version of its own.
   */
  public String scope = "";

  /** Whether to drop what is named even from a file that a later version has had. */
  public boolean alwaysDrops;

  /** Whether the schema is plain SQL, which may say more than classes can. */
  public boolean handWritten;

  /** By table, the classes that will read it, if there are any. */
  public final Map<String, Mapping<?, ?>> mappings = new HashMap<>();

  /** In the order of their versions. */
  public final List<Step> steps = new ArrayList<>();

  /** By version, the tables that steps were written for. */
  public final Map<Integer, Schema> earlier = new HashMap<>();

  private final Map<String, List<String>> values = new HashMap<>();

  public Goal(int version, Schema schema, List<Hint> hints) {
    this.version = version;
    this.schema = schema;
    this.hints = hints;
    for (Hint hint : hints) {
      String key = key(hint.kind, hint.table, hint.column);
      List<String> list = values.get(key);
      if (list == null) {
        list = new ArrayList<>();
        values.put(key, list);
      }
      list.add(hint.value);
    }
  }

  private static String key(Hint.Kind kind, String table, String column) {
    return kind.name() + Names.fold(Names.qualify(table, column));
  }

  public List<String> values(Hint.Kind kind, String table, String column) {
    List<String> found = values.get(key(kind, table, column));
    return found == null ? Collections.<String>emptyList() : found;
  }

  /** Returns the last such hint's value, or "". */
  String value(Hint.Kind kind, String table, String column) {
    List<String> found = values(kind, table, column);
    return found.isEmpty() ? "" : found.get(found.size() - 1);
  }

  boolean has(Hint.Kind kind, String table, String column) {
    return !values(kind, table, column).isEmpty();
  }

  /** Returns a digest that changes whenever the schema or a hint does. */
  public String fingerprint() {
    try {
      StringBuilder description = new StringBuilder(schema.script());
      for (Hint hint : hints) {
        // An initial value matters only when its column comes, which changes the schema too.
        if (hint.kind != Hint.Kind.INITIAL) {
          description.append(hint).append('\n');
        }
      }
      byte[] text = description.toString().getBytes(StandardCharsets.UTF_8);
      return new BigInteger(1, Arrays.copyOf(MessageDigest.getInstance("SHA-256").digest(text), 16))
          .toString(16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform must have SHA-256.", e);
    }
  }
}
