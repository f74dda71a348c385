package dev.coffer.internal.mapping;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Reference;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.spi.TableMapping.KeyKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a class and its annotations say about a table, and the rules that make a schema of that. */
public final class TableDraft {
  private static final List<String> KEY_NAMES = Arrays.asList("id", Names.HIDDEN_KEY);

  public final String name;
  public final List<ColumnDraft> columns = new ArrayList<>();
  public final List<String> checks = new ArrayList<>();
  public final List<String> was = new ArrayList<>();
  public final List<String> dropped = new ArrayList<>();
  public boolean withoutRowid;

  private final List<IndexDef> indexes = new ArrayList<>();
  private final List<Constraint> foreignKeys = new ArrayList<>();
  private final List<List<String>> foreignKeysToIndex = new ArrayList<>();

  final String className;

  /** Without a given name, the table is named after its class. */
  public TableDraft(String givenName, String className) {
    this.name = givenName.isEmpty() ? Names.snakeCase(className) : givenName;
    this.className = className;
  }

  /** Takes over what an annotation says, but for the name. */
  public void describe(Table table) {
    Collections.addAll(checks, table.checks());
    Collections.addAll(was, table.was());
    Collections.addAll(dropped, table.dropped());
    withoutRowid = table.withoutRowid();
  }

  public static Reference reference(References key, String parent, List<String> columns) {
    return new Reference(
        parent,
        columns,
        key.onDelete().name().replace('_', ' '),
        key.onUpdate().name().replace('_', ' '),
        key.deferred());
  }

  /** Finds a column by its own name, or else by its field's. */
  public @Nullable ColumnDraft column(String columnOrField) {
    for (ColumnDraft column : columns) {
      if (Names.same(column.name, columnOrField)) {
        return column;
      }
    }
    for (ColumnDraft column : columns) {
      if (column.field.equals(columnOrField)) {
        return column;
      }
    }
    return null;
  }

  /** Returns the {@code @Id} fields, else the field named id or _id, else none. */
  public List<ColumnDraft> key() {
    List<ColumnDraft> key = new ArrayList<>();
    for (ColumnDraft column : columns) {
      if (column.id) {
        key.add(column);
      }
    }
    for (String conventional : KEY_NAMES) {
      for (ColumnDraft column : columns) {
        if (key.isEmpty() && Names.withoutMemberPrefix(column.field).equals(conventional)) {
          key.add(column);
        }
      }
    }
    for (ColumnDraft column : columns) {
      if (key.isEmpty() && column.offeredAsId) {
        key.add(column);
      }
    }
    return key;
  }

  /** Returns the key of a view, which only an {@code @Id} can promise to be unique. */
  public List<ColumnDraft> keyOfView() {
    List<ColumnDraft> key = key();
    return key.isEmpty() || key.get(0).id ? key : new ArrayList<>();
  }

  public static boolean isKeyName(String field) {
    return KEY_NAMES.contains(Names.withoutMemberPrefix(field));
  }

  /** Returns the names of the key's columns, or that of the hidden key if no field is one. */
  public List<String> keyNames() {
    List<String> names = new ArrayList<>();
    for (ColumnDraft column : key()) {
      names.add(column.name);
    }
    String hidden = Names.HIDDEN_KEY;
    while (column(hidden) != null) {
      hidden += "_";
    }
    return names.isEmpty() ? Collections.singletonList(hidden) : names;
  }

  public KeyKind keyKind() {
    List<ColumnDraft> key = key();
    if (key.isEmpty()) {
      return KeyKind.HIDDEN;
    }
    boolean rowid =
        key.size() == 1
            && key.get(0).integer
            && Names.same(key.get(0).type, "INTEGER")
            && !withoutRowid;
    return !rowid ? KeyKind.NATURAL : key.get(0).assigned ? KeyKind.ASSIGNED : KeyKind.GENERATED;
  }

  /** Returns the column that a term of {@code @Index} names: the term without any ASC or DESC. */
  public @Nullable ColumnDraft columnOfTerm(String term) {
    ColumnDraft whole = column(term);
    return whole != null ? whole : column(term.replaceFirst("(?i) +(ASC|DESC)$", ""));
  }

  /** Adds an index. Each term must name a column. */
  public void index(String givenName, List<String> terms, boolean unique, String where) {
    List<String> names = new ArrayList<>();
    List<String> sql = new ArrayList<>();
    for (String term : terms) {
      String column = requireNonNull(columnOfTerm(term)).name;
      names.add(column);
      sql.add(
          quote(column)
              + (column(term) == null && Names.fold(term).endsWith("desc") ? " DESC" : ""));
    }
    indexes.add(
        new IndexDef(
            givenName.isEmpty() ? IndexDef.nameFor(name, names) : givenName,
            name,
            unique,
            sql,
            where));
  }

  public void foreignKey(List<String> from, Reference parent, boolean indexed) {
    foreignKeys.add(Constraint.foreignKey(from, parent));
    if (indexed) {
      foreignKeysToIndex.add(from);
    }
  }

  /** Returns the table with its indexes. */
  public Schema schema() {
    TableDef table = table();
    List<IndexDef> all = new ArrayList<>(indexes);
    List<String> searched = new ArrayList<>();
    for (ColumnDraft column : columns) {
      if (column.fullText) {
        searched.add(Names.fold(column.name));
      }
    }
    Schema schema =
        new Schema(Collections.singletonList(table), all, FullTextIndex.objects(name, searched));
    for (List<String> from : foreignKeysToIndex) {
      if (!schema.isIndexed(table, from)) {
        // A partial index on these columns has the usual name, and does not serve the key.
        String index = IndexDef.nameFor(name, from);
        all.add(
            new IndexDef(
                Named.isAmong(all, index) ? index + "_all" : index,
                name,
                false,
                Names.quoteEach(from),
                ""));
      }
    }
    return schema;
  }

  private TableDef table() {
    List<ColumnDraft> key = key();
    List<ColumnDef> definitions = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>();
    constraints.add(Constraint.primaryKey(keyNames()));
    if (key.isEmpty()) {
      definitions.add(new ColumnDef(keyNames().get(0), "INTEGER"));
    }
    // SQLite takes a lone INTEGER key for the rowid, and makes up a value for NULL. So a key that
    // must not be generated is declared as INT.
    boolean notRowid = keyKind() == KeyKind.NATURAL && key.size() == 1 && !withoutRowid;
    for (ColumnDraft column : columns) {
      boolean inKey = key.contains(column);
      String type = inKey && notRowid && Names.same(column.type, "INTEGER") ? "INT" : column.type;
      definitions.add(
          new ColumnDef(column.name, type)
              .withNotNull(column.notNull || inKey)
              .withDefault(column.defaultSql)
              .withCollation(column.collate));
      if (column.unique) {
        constraints.add(Constraint.unique(Collections.singletonList(column.name)));
      }
      // Named, because the name is all that every SQLite tells of a broken check.
      if (!checkOf(column).isEmpty()) {
        constraints.add(Constraint.check(column.name, checkOf(column)));
      }
    }
    for (int i = 0; i < checks.size(); i++) {
      constraints.add(Constraint.check("check_" + (i + 1), checks.get(i)));
    }
    constraints.addAll(foreignKeys);
    return new TableDef(
        name,
        definitions,
        constraints,
        key.size() == 1 && key.get(0).autoIncrement,
        withoutRowid,
        false);
  }

  private static String checkOf(ColumnDraft column) {
    if (column.length == 0) {
      return column.check;
    }
    String length = "length(" + quote(column.name) + ") <= " + column.length;
    return column.check.isEmpty() ? length : length + " AND (" + column.check + ")";
  }

  /** Returns what a migration must know beyond the schema. */
  public Hints hints() {
    Hints hints = new Hints();
    for (String former : was) {
      hints.add(Hint.Kind.TABLE_WAS, name, "", former);
    }
    hints.addIfGiven(
        Hint.Kind.JAVA_NAME, name, "", Names.snakeCase(className).equals(name) ? "" : className);
    for (ColumnDraft column : columns) {
      column.addHints(hints, name, key().equals(Collections.singletonList(column)));
    }
    for (String column : dropped) {
      hints.add(Hint.Kind.DROP_COLUMN, name, column, "");
    }
    if (keyKind() == KeyKind.HIDDEN) {
      hints.add(Hint.Kind.HIDDEN_KEY, name, "", "");
    } else if (keyKind() == KeyKind.ASSIGNED) {
      hints.add(Hint.Kind.ASSIGNED_KEY, name, "", "");
    }
    return hints;
  }
}
