package dev.coffer.internal.session;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.ConstraintException.Kind;
import dev.coffer.internal.sql.CreateStatement;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the table and the columns of a broken constraint, which SQLite names only in part. */
final class Violation {
  private final Session session;
  private final ConstraintException raw;
  private final String message;

  Violation(Session session, ConstraintException raw) {
    this.session = session;
    this.raw = raw;
    this.message = String.valueOf(raw.getMessage());
  }

  ConstraintException explain(String sql, @Nullable Object[] args) {
    try {
      String target = sql.isEmpty() ? null : Statement.of(sql).target();
      if (message.startsWith("FOREIGN KEY")) {
        return target == null
            ? unexplained(Kind.FOREIGN_KEY, null)
            : foreignKeyBrokenBy(target, sql, args);
      }
      String detail = message.substring(message.indexOf(':') + 1).trim();
      if (message.startsWith("UNIQUE")) {
        return onColumns(Kind.UNIQUE, detail);
      }
      if (message.startsWith("NOT NULL")) {
        return onColumns(Kind.NOT_NULL, detail);
      }
      if (message.startsWith("CHECK")) {
        return check(target, detail);
      }
      return unexplained(Kind.OTHER, target);
    } catch (CofferException e) {
      raw.addSuppressed(e);
      return raw;
    }
  }

  /**
   * Explains a deferred foreign key that has failed a COMMIT. The transaction must still be open,
   * so that the offending rows can be found.
   */
  ConstraintException explainAtCommit() {
    try {
      boolean allDeferred = session.pragma("defer_foreign_keys").equals("1");
      List<FileTable> deferring = new ArrayList<>();
      for (FileTable table : FileTable.all(session)) {
        if (allDeferred || table.definition().has("INITIALLY", "DEFERRED")) {
          deferring.add(table);
        }
      }
      return firstOrphanBeyond(Collections.emptySet(), deferring);
    } catch (CofferException e) {
      raw.addSuppressed(e);
      return raw;
    }
  }

  /** Reads "table.a, table.b". Names may hold dots and commas, so the schema decides. */
  private ConstraintException onColumns(Kind kind, String detail) {
    // An index on an expression is named in place of its columns.
    for (Object[] index :
        session.list(
            "SELECT tbl_name, sql FROM sqlite_master WHERE type || ' ' || quote(name) = ?",
            detail)) {
      FileTable table = FileTable.named(session, (String) index[0]);
      if (table != null) {
        String terms = new CreateStatement((String) index[1]).indexTerms();
        return uniqueOrNotNull(kind, table.name, mentioned(table, terms));
      }
    }
    for (FileTable table : FileTable.all(session)) {
      String prefix = table.name + ".";
      if (detail.startsWith(prefix)) {
        List<String> columns =
            Arrays.asList(detail.substring(prefix.length()).split(Pattern.quote(", " + prefix)));
        if (table.columns().containsAll(columns)) {
          return uniqueOrNotNull(kind, table.name, columns);
        }
      }
    }
    return unexplained(kind, null);
  }

  private ConstraintException check(@Nullable String target, String detail) {
    List<FileTable> tables = FileTable.all(session);
    FileTable written = target == null ? null : FileTable.named(session, target);
    if (written != null) {
      tables.add(0, written);
    }
    for (FileTable table : tables) {
      String check = checkOf(table, detail);
      if (check != null) {
        return refusal(
            Kind.CHECK,
            table.name,
            mentioned(table, check),
            "must meet the check " + check + ". Correct the value.");
      }
    }
    return unexplained(Kind.CHECK, target);
  }

  /**
   * Returns the expression of the check that SQLite means, if this table has it. SQLite gives a
   * check's name. Without one, it gives the expression, or before 3.34 the table.
   */
  private static @Nullable String checkOf(FileTable table, String detail) {
    List<String> checks = table.definition().parenthesesAfter("CHECK");
    if (checks.contains(detail)) {
      return detail;
    }
    if (detail.equals(table.name) && checks.size() == 1) {
      return checks.get(0);
    }
    return table.definition().checkNamed(detail);
  }

  private static List<String> mentioned(FileTable table, String sql) {
    List<String> columns = new ArrayList<>();
    for (String column : table.columns()) {
      if (Expressions.mentions(sql, Collections.singleton(column))) {
        columns.add(column);
      }
    }
    return columns;
  }

  /**
   * Finds the foreign key that a statement has broken, of which SQLite's message names nothing. If
   * there are several candidates, the statement runs again with foreign keys deferred, to see which
   * row it leaves without a parent, and is then rolled back.
   */
  private ConstraintException foreignKeyBrokenBy(
      String target, String sql, @Nullable Object[] args) {
    List<ForeignKey> keys = FileTable.allForeignKeys(session);
    List<FileTable> suspects = suspects(keys, target, Statement.of(sql));
    if (suspects.size() == 1 && suspects.get(0).foreignKeys().size() == 1) {
      return foreignKey(suspects.get(0).foreignKeys().get(0));
    }
    try {
      return session.atomically(
          inner -> {
            // Thrown, so that the second run is rolled back.
            throw probe(suspects, target, sql, args);
          });
    } catch (ConstraintException explained) {
      return explained;
    }
  }

  /**
   * Returns the tables in which a statement can have left a row without its parent, so that no
   * other is scanned.
   */
  private List<FileTable> suspects(List<ForeignKey> keys, String target, Statement statement) {
    boolean deletes = statement.verb().is("DELETE");
    boolean onlyAdds = statement.verb().is("INSERT");
    for (Token token : statement.tokens) {
      onlyAdds &= !token.isAny("REPLACE", "UPDATE");
    }
    Set<FileTable> suspects = new LinkedHashSet<>();
    List<String> changed = new ArrayList<>(Collections.singleton(target));
    for (int i = 0; i < changed.size(); i++) {
      FileTable table = FileTable.named(session, changed.get(i));
      // A trigger may write anywhere, and a view is written through one.
      if (table == null || table.hasAppTriggers()) {
        return FileTable.all(session);
      }
      for (ForeignKey key : keys) {
        boolean parentChanges = !onlyAdds && Names.same(key.parent, table.name);
        if (parentChanges && key.followsParent() && !Names.contains(changed, key.child.name)) {
          changed.add(key.child.name);
        }
        boolean written = !deletes && Names.same(key.child.name, target);
        if (written || (parentChanges && !(deletes && key.cascadesDeletes()))) {
          suspects.add(key.child);
        }
      }
    }
    return new ArrayList<>(suspects);
  }

  private List<@Nullable Object[]> orphans(FileTable table) {
    return session.list("PRAGMA foreign_key_check(" + Names.quote(table.name) + ")");
  }

  private ConstraintException probe(
      List<FileTable> suspects, String target, String sql, @Nullable Object[] args) {
    Set<String> before = new HashSet<>();
    for (FileTable table : suspects) {
      for (Object[] orphan : orphans(table)) {
        before.add(Arrays.toString(orphan));
      }
    }
    session.pragma("defer_foreign_keys = ON");
    try {
      session.connection.execute(sql, args);
      return firstOrphanBeyond(before, suspects);
    } catch (ConstraintException restricted) {
      // An old SQLite does not put RESTRICT off.
      return restricting(target);
    } finally {
      session.pragma("defer_foreign_keys = OFF");
    }
  }

  private ConstraintException firstOrphanBeyond(Set<String> known, List<FileTable> tables) {
    for (FileTable table : tables) {
      for (Object[] orphan : orphans(table)) {
        for (ForeignKey key : table.foreignKeys()) {
          if (key.id == Stored.asLong(orphan[3]) && !known.contains(Arrays.toString(orphan))) {
            return foreignKey(key);
          }
        }
      }
    }
    return unexplained(Kind.FOREIGN_KEY, null);
  }

  private ConstraintException restricting(String parent) {
    for (ForeignKey key : FileTable.allForeignKeys(session)) {
      if (Names.same(key.parent, parent) && key.restricts()) {
        return foreignKey(key);
      }
    }
    return unexplained(Kind.FOREIGN_KEY, null);
  }

  /** Keeps SQLite's own message, for a failure whose columns are not known. */
  private ConstraintException unexplained(Kind kind, @Nullable String table) {
    return new ConstraintException(message, kind, table, Collections.emptyList(), raw.getCause());
  }

  private ConstraintException foreignKey(ForeignKey key) {
    return refusal(
        Kind.FOREIGN_KEY,
        key.child.name,
        key.columns,
        "must refer to a row of " + key.parent + ". Insert the parent first, and delete it last.");
  }

  private ConstraintException uniqueOrNotNull(Kind kind, String table, List<String> columns) {
    return refusal(
        kind,
        table,
        columns,
        kind == Kind.UNIQUE
            ? "must be unique, and another row has this value. Change the value, or update that row."
            : "must not be NULL. Give it a value.");
  }

  private ConstraintException refusal(Kind kind, String table, List<String> columns, String rule) {
    return new ConstraintException(
        Names.place(table, columns) + " " + rule, kind, table, columns, raw.getCause());
  }
}
