package dev.coffer.internal.session;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.ConstraintException.Kind;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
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

  /**
   * Explains a deferred foreign key that has failed a COMMIT. The transaction must still be open,
   * so that the offending rows can be found.
   */
  ConstraintException explainAtCommit() {
    try {
      List<TableDef> all = session.schema().tables;
      List<TableDef> deferring = new ArrayList<>();
      for (TableDef table : all) {
        for (Constraint key : table.foreignKeys()) {
          if (key.parent().deferred && !deferring.contains(table)) {
            deferring.add(table);
          }
        }
      }
      return firstOrphanBeyond(
          Collections.<String>emptySet(),
          session.pragma("defer_foreign_keys").equals("1") ? all : deferring);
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
        return uniqueOrNotNull(
            kind, index.table, mentioned(schema.table(index.table), index.terms));
      }
    }
    for (TableDef table : schema.tables) {
      String prefix = table.name + ".";
      if (detail.startsWith(prefix)) {
        List<String> columns =
            Arrays.asList(detail.substring(prefix.length()).split(Pattern.quote(", " + prefix)));
        if (Named.names(table.columns).containsAll(columns)) {
          return uniqueOrNotNull(kind, table.name, columns);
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
   * Finds the foreign key that a statement has broken, of which SQLite's message names nothing. If
   * there are several candidates, the statement runs again with foreign keys deferred, to see which
   * row it leaves without a parent, and is then rolled back.
   */
  private ConstraintException foreignKeyBrokenBy(
      String target, String sql, @Nullable Object[] args) {
    List<TableDef> suspects = suspects(session.schema(), target, Statement.of(sql));
    if (suspects.size() == 1 && suspects.get(0).foreignKeys().size() == 1) {
      return foreignKey(suspects.get(0).name, suspects.get(0).foreignKeys().get(0));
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
  private static List<TableDef> suspects(Schema schema, String target, Statement statement) {
    boolean onlyAdds = statement.verb().is("INSERT");
    for (Token token : statement.tokens) {
      onlyAdds &= !token.isAny("REPLACE", "UPDATE");
    }
    List<TableDef> suspects = new ArrayList<>();
    List<String> changed = new ArrayList<>(Collections.singleton(target));
    for (int i = 0; i < changed.size(); i++) {
      for (SchemaObject trigger : schema.objects(SchemaObject.Kind.TRIGGER)) {
        if (!Names.isReserved(trigger.name) && Names.same(trigger.triggerTable(), changed.get(i))) {
          return schema.tables;
        }
      }
      for (TableDef table : schema.tables) {
        for (Constraint key : table.foreignKeys()) {
          boolean child = !onlyAdds && Names.same(key.parent().table, changed.get(i));
          boolean follows =
              child && (key.parent().onDelete + key.parent().onUpdate).matches(".*(CASCADE|SET).*");
          if (follows && !Names.contains(changed, table.name)) {
            changed.add(table.name);
          }
          boolean written = Names.same(table.name, target) && !statement.verb().is("DELETE");
          boolean safe =
              statement.verb().is("DELETE") && key.parent().onDelete.equals(Reference.CASCADE);
          if ((written || (child && !safe)) && !suspects.contains(table)) {
            suspects.add(table);
          }
        }
      }
    }
    return suspects;
  }

  private List<@Nullable Object[]> orphans(List<TableDef> tables) {
    List<@Nullable Object[]> orphans = new ArrayList<>();
    for (TableDef table : tables) {
      orphans.addAll(session.list("PRAGMA foreign_key_check(" + Names.quote(table.name) + ")"));
    }
    return orphans;
  }

  private ConstraintException probe(
      List<TableDef> suspects, String target, String sql, @Nullable Object[] args) {
    Set<String> before = new HashSet<>();
    for (Object[] orphan : orphans(suspects)) {
      before.add(Arrays.toString(orphan));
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

  private ConstraintException firstOrphanBeyond(Set<String> known, List<TableDef> tables) {
    for (Object[] orphan : orphans(tables)) {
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
