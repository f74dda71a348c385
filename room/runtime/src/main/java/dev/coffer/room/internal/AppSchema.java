package dev.coffer.room.internal;

import dev.coffer.internal.call.Unchecked;
import dev.coffer.internal.schema.Schema;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The schema that an app's generated class declares. Thread-safe. */
public final class AppSchema {
  public final int version;

  /** What Room would write in {@code room_master_table} for this schema. */
  public final String identity;

  /**
   * Whether any table or view has Coffer's annotations. Those can declare things that Room's
   * validation does not compare, so Coffer's own migration then finishes each upgrade.
   */
  public final boolean mixed;

  public final boolean hasForeignKeys;
  private final Callable<List<String>> statements;
  private @Nullable Schema parsed;

  /** The statements are asked for only when they are needed, which most openings are spared. */
  public AppSchema(
      int version,
      String identity,
      boolean mixed,
      boolean hasForeignKeys,
      Callable<List<String>> statements) {
    this.version = version;
    this.identity = identity;
    this.mixed = mixed;
    this.hasForeignKeys = hasForeignKeys;
    this.statements = statements;
  }

  /** Returns the CREATE statements, spelled as Room spells them. */
  public List<String> statements() {
    return Unchecked.call(statements);
  }

  /** Returns the schema that the statements describe, parsed once. */
  public synchronized Schema parsed() {
    if (parsed == null) {
      parsed = Schema.parse(statements());
    }
    return parsed;
  }
}
