package dev.coffer.internal.migration.history;

import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about one database in it. A migration changes it in memory as it goes, and
 * {@link RecordTables} reads and writes it. Its names are always those of the schema that it goes
 * with.
 */
public final class FileRecord {
  /** What the record belongs to: see {@link Scopes}. */
  public final String scope;

  public int version;

  /** The highest version that the file has had. */
  public int highest;

  /** What the last build to migrate the file declared. */
  public Schema declared = Schema.empty();

  /** Whether {@link #declared} came from plain SQL. */
  public boolean handWritten;

  /** The bare columns that some build declared and the last one did not. */
  public Schema kept = Schema.empty();

  public List<Alias> aliases = new ArrayList<>();

  /** For each declared or kept column, the hints of the last build that declared it. */
  public Hints columns = new Hints();

  public StepLog steps = new StepLog();

  /** The texts of the last build's {@link History}. Empty if that build had Coffer 0.1.0. */
  public List<String> history = new ArrayList<>();

  /** The qualified name of the last build's {@code @Database} class, or "". */
  public String owner = "";

  /** The version to tell the listeners that the file came from, or null once they have heard. */
  public @Nullable Integer untoldFrom;

  public List<SetAsideNotice> untoldSetAside = new ArrayList<>();

  /** Makes the record of a file that Coffer has never migrated. */
  public FileRecord(String scope, int version) {
    this.scope = scope;
    this.version = version;
    this.highest = version;
  }

  /**
   * Returns a shallow copy. Setting one of its fields leaves this record alone, but the two share
   * their lists, schemas, hints and step log until then.
   */
  public FileRecord copy() {
    return copy(scope);
  }

  FileRecord copy(String scope) {
    FileRecord copy = new FileRecord(scope, version);
    copy.highest = highest;
    copy.declared = declared;
    copy.handWritten = handWritten;
    copy.kept = kept;
    copy.aliases = aliases;
    copy.columns = columns;
    copy.steps = steps;
    copy.history = history;
    copy.owner = owner;
    copy.untoldFrom = untoldFrom;
    copy.untoldSetAside = untoldSetAside;
    return copy;
  }

  /**
   * Returns the highest version that declared a table or column, if it is above the file's; else 0.
   */
  public int declaredByLater(String table, String column) {
    String later = columns.value(Hint.Kind.DECLARED_BY_LATER, table, column);
    return later.isEmpty() ? 0 : Integer.parseInt(later);
  }

  /** Removes the hints that mean something only during a migration. */
  public void forgetMarks() {
    columns = columns.without(columns.of(Hint.Kind.UNCHECKED, Hint.Kind.UNFILLED));
  }

  public List<Alias> aliasesIn(String table) {
    List<Alias> found = new ArrayList<>();
    for (Alias alias : aliases) {
      if (Names.same(alias.table, table)) {
        found.add(alias);
      }
    }
    return found;
  }
}
