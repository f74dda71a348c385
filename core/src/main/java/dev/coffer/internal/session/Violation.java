package dev.coffer.internal.session;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.ConstraintException.Kind;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.value.Stored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the table and the columns of a broken constraint, which SQLite names only in part. */
final class Violation {

  private static final List<String> NONE = Collections.emptyList();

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
        return target == null ? foreignKey(null, null) : foreignKeyBrokenBy(target, sql, args);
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
      return new ConstraintException(message, Kind.OTHER, target, NONE, raw.getCause());
    } catch (CofferException e) {
      raw.addSuppressed(e);
      return raw;
    }
  }

  /** The transaction is still open, with the offending rows in it. */
  ConstraintException explainAtCommit() {
    try {
      return firstOrphanBeyond(Collections.<String>emptySet());
    } catch (CofferException e) {
      raw.addSuppressed(e);
      return raw;
    }
  }

  /** Reads "table.a, table.b". Names may hold dots and commas, so the schema decides. */
  private ConstraintException onColumns(Kind kind, String detail) {
    Schema schema = session.schema();
    for (IndexDef index : schema.indexes) {
      if (detail.equals("index " + Names.literal(index.name))) {
        return named(kind, index.table, mentioned(schema.table(index.table), index.terms));
      }
    }
    for (TableDef table : schema.tables) {
      String prefix = table.name + ".";
      if (detail.startsWith(prefix)) {
        List<String> columns =
            Arrays.asList(detail.substring(prefix.length()).split(Pattern.quote(", " + prefix)));
        if (Named.names(table.columns).containsAll(columns)) {
          return named(kind, table.name, columns);
        }
      }
    }
    return new ConstraintException(message, kind, null, NONE, raw.getCause());
  }

  /**
   * SQLite gives a check's name. Without one, it gives the expression, or before 3.34 the table.
   */
  private ConstraintException check(@Nullable String target, String detail) {
    Schema schema = session.schema();
    List<TableDef> tables = new ArrayList<>(schema.tables);
    TableDef written = target == null ? null : schema.table(target);
    if (written != null) {
      tables.add(0, written);
    }
    for (TableDef table : tables) {
      List<Constraint> checks = table.constraints(Constraint.Kind.CHECK);
      for (Constraint check : checks) {
        if (detail.equals(check.name)
            || detail.equals(check.terms.get(0))
            || (detail.equals(table.name) && checks.size() == 1)) {
          return refusal(
              Kind.CHECK,
              table.name,
              mentioned(table, check.terms),
              "must meet the check " + check.terms.get(0) + ". Correct the value.");
        }
      }
    }
    return new ConstraintException(message, Kind.CHECK, target, NONE, raw.getCause());
  }

  private static List<String> mentioned(@Nullable TableDef table, List<String> terms) {
    List<String> columns = new ArrayList<>();
    for (String column : table == null ? NONE : Named.names(table.columns)) {
      if (Expressions.mentions(Names.join(", ", terms), Collections.singleton(column))) {
        columns.add(column);
      }
    }
    return columns;
  }

  /**
   * SQLite names nothing here. So the statement runs again with the check put off, to see what it
   * leaves.
   */
  private ConstraintException foreignKeyBrokenBy(
      String target, String sql, @Nullable Object[] args) {
    TableDef written = session.schema().table(target);
    if (written != null
        && written.foreignKeys().size() == 1
        && Statement.of(sql).verb().is("INSERT")) {
      return foreignKey(written.name, written.foreignKeys().get(0));
    }
    try {
      return session.atomically(
          inner -> {
            // Thrown, so that the second run is rolled back.
            throw probe(target, sql, args);
          });
    } catch (ConstraintException explained) {
      return explained;
    }
  }

  private ConstraintException probe(String target, String sql, @Nullable Object[] args) {
    Set<String> before = new HashSet<>();
    for (Object[] orphan : session.list("PRAGMA foreign_key_check")) {
      before.add(Arrays.toString(orphan));
    }
    session.pragma("defer_foreign_keys = ON");
    try {
      session.connection.execute(sql, args);
      return firstOrphanBeyond(before);
    } catch (ConstraintException restricted) {
      // An old SQLite does not put RESTRICT off.
      return restricting(target);
    } finally {
      session.pragma("defer_foreign_keys = OFF");
    }
  }

  private ConstraintException firstOrphanBeyond(Set<String> known) {
    for (Object[] orphan : session.list("PRAGMA foreign_key_check")) {
      TableDef table =
          known.contains(Arrays.toString(orphan))
              ? null
              : session.schema().table(String.valueOf(orphan[0]));
      if (table != null) {
        // SQLite numbers a table's foreign keys from the last one.
        List<Constraint> keys = table.foreignKeys();
        return foreignKey(table.name, keys.get(keys.size() - 1 - (int) Stored.asLong(orphan[3])));
      }
    }
    return foreignKey(null, null);
  }

  private ConstraintException restricting(String parent) {
    for (TableDef table : session.schema().tables) {
      for (Constraint key : table.foreignKeys()) {
        Reference to = key.parent();
        if (Names.same(to.table, parent) && (to.onDelete + to.onUpdate).contains("RESTRICT")) {
          return foreignKey(table.name, key);
        }
      }
    }
    return foreignKey(null, null);
  }

  private ConstraintException foreignKey(@Nullable String table, @Nullable Constraint key) {
    if (table == null || key == null) {
      return new ConstraintException(message, Kind.FOREIGN_KEY, null, NONE, raw.getCause());
    }
    return refusal(
        Kind.FOREIGN_KEY,
        table,
        key.columns(),
        "must refer to a row of "
            + key.parent().table
            + ". Insert the parent first, and delete it last.");
  }

  private ConstraintException named(Kind kind, String table, List<String> columns) {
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
