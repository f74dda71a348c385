package dev.coffer.internal.migration.history;

import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One version of a database as a build declared it: its schema, its hints and its steps. */
public final class Release {
  public final int version;
  public final Schema schema;
  public final Hints hints;

  /** All the steps that the build had, in the order in which they run. */
  public final List<Step> steps = new ArrayList<>();

  /** Whether the schema is plain SQL, which may say more than classes can. */
  public boolean handWritten;

  public Release(int version, Schema schema, Iterable<Hint> hints) {
    this.version = version;
    this.schema = schema;
    this.hints = new Hints(hints);
  }

  public Release withHints(Iterable<Hint> replacement) {
    Release copy = new Release(version, schema, replacement);
    copy.steps.addAll(steps);
    copy.handWritten = handWritten;
    return copy;
  }

  /** Returns this without each {@code was} that another build of the same version has too. */
  public Release withoutFormerNamesOf(Release other) {
    List<Hint> spent = new ArrayList<>();
    for (Hint was : hints.of(Hint.Kind.TABLE_WAS, Hint.Kind.COLUMN_WAS)) {
      if (other.hints.values(was.kind, was.table, was.column).contains(was.value)) {
        spent.add(was);
      }
    }
    return withHints(hints.without(spent));
  }

  /** Returns what tells a table, or one of its columns, from the others in every release. */
  public String idOf(String table, String column) {
    String id = hints.value(Hint.Kind.ID, table, column);
    return id.isEmpty() ? Names.fold(column.isEmpty() ? table : column) : id;
  }

  /** Returns whether this release drops a table of this name, or such a column of any table. */
  public boolean namesAsDropped(String name) {
    for (Hint drop : hints.of(Hint.Kind.DROP_COLUMN, Hint.Kind.DROP_TABLE)) {
      String written = drop.column.isEmpty() ? drop.table : drop.column;
      if (Names.same(written, name) || Names.same(Names.columnOfPath(written), name)) {
        return true;
      }
    }
    return false;
  }

  /** Returns a digest that changes whenever a file of this version may need a migration. */
  public String fingerprint() {
    StringBuilder description = new StringBuilder(schema.script());
    // The other hints matter only when a column comes or is renamed, which changes the schema too.
    for (Hint hint : hints) {
      if (hint.kind == Hint.Kind.JAVA_TYPE
          || (hint.kind.isOriginal() && hint.kind != Hint.Kind.INITIAL)) {
        description.append(hint).append('\n');
      }
    }
    for (Step step : steps) {
      description
          .append(Arrays.<Object>asList(step.to, step.name, step.again, step.oneWay, step.down))
          .append('\n');
    }
    return digest(description.toString());
  }

  public static String digest(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return new BigInteger(1, Arrays.copyOf(digest, 16)).toString(16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform must have SHA-256.", e);
    }
  }
}
