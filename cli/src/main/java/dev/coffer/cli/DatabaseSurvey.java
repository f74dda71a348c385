package dev.coffer.cli;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.StatementException;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Expressions;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Reasons;
import dev.coffer.internal.sql.UnknownName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a database's schema and rows to decide which classes {@code coffer generate} writes, and
 * the names and types of their fields. It tells the user of each table or view that can have no
 * class.
 */
final class DatabaseSurvey {
  /** A column with its field. */
  record Field(ColumnDef column, String name, Builtin type) {}

  /** A table, or a view if {@code select} is not empty. */
  record Entity(TableDef table, String select, String className, List<Field> fields) {}

  final Schema schema;
  final int version;
  final List<Entity> entities = new ArrayList<>();

  private final Session session;
  private final Terminal terminal;
  private final JavaNames classNames;

  DatabaseSurvey(Session session, String databaseName, Terminal terminal) {
    this.session = session;
    this.terminal = terminal;
    this.schema = session.schema().withoutReserved();
    this.version = Math.max(1, RecordTables.userVersion(session));
    this.classNames = new JavaNames(List.of(databaseName, "Coffer" + databaseName));
    session.schema().tables.stream()
        .filter(
            table ->
                !table.name.matches(
                    "room_master_table|android_metadata|coffer_(meta|alias|history|rollback|unindexed|folding|(kept|orphan|unfit|copy|newer|written)_.*)"))
        .forEach(table -> tryToAdd(table, ""));
    schema.objects(SchemaObject.Kind.VIRTUAL_TABLE).stream()
        .filter(table -> !Names.isReserved(table.name))
        .forEach(table -> skip(table.name, "it is a virtual table"));
    List<SchemaObject> views = Databases.inMemory(this::expressibleViews);
    for (SchemaObject view : views) {
      List<ColumnDef> columns =
          session.list("PRAGMA table_info(" + quote(view.name) + ")").stream()
              .map(
                  row ->
                      new ColumnDef(
                          String.valueOf(row[1]),
                          String.valueOf(row[2]).replaceFirst("^(BLOB|NUM)$", "")))
              .toList();
      if (columns.stream().anyMatch(column -> column.name.matches(".*:\\d+"))) {
        skip(view.name, "two of its columns have one name");
      } else {
        tryToAdd(TableDef.of(view.name, columns, List.of()), view.body.substring(2).strip());
      }
    }
    terminal.progress("");
  }

  private void skip(String name, String reason) {
    terminal.remark(
        name + " gets no class, because " + reason + ". It stays in the database, for Sql to use.");
  }

  /**
   * Returns the views that need only the tables and columns that have been mapped, since the
   * processor will know no others. It tries each view on a copy of those tables in {@code scratch}.
   */
  private List<SchemaObject> expressibleViews(Session scratch) {
    entities.forEach(
        entity ->
            scratch.execute(
                "CREATE TABLE "
                    + quote(entity.table.name)
                    + " ("
                    + Names.quoteAll(
                        entity.fields.stream().map(field -> field.column.name).toList())
                    + ")"));
    List<SchemaObject> views = new ArrayList<>(schema.objects(SchemaObject.Kind.VIEW));
    views.removeIf(
        view -> {
          boolean listsColumns = view.body.startsWith("(");
          if (listsColumns) {
            skip(view.name, "it names its columns before AS");
          }
          return listsColumns;
        });
    views.forEach(view -> scratch.execute(Expressions.withStrictNames(view.sql())));
    for (int i = 0; i < views.size(); i++) {
      try {
        String columns = "PRAGMA table_info(" + quote(views.get(i).name) + ")";
        scratch.list("SELECT * FROM " + quote(views.get(i).name));
        if (scratch.list(columns).size() != session.list(columns).size()) {
          throw new CofferException("a column that no class maps");
        }
      } catch (CofferException e) {
        String reason = Reasons.of(e);
        UnknownName unknown = UnknownName.of(reason);
        if (unknown != null && unknown.isTable) {
          reason = "a table without a class: " + unknown.name;
        }
        skip(views.get(i).name, "of " + reason);
        scratch.execute("DROP VIEW " + quote(views.remove(i).name));
        i = -1;
      }
    }
    return views;
  }

  private void tryToAdd(TableDef table, String select) {
    boolean unusable =
        Names.isReserved(table.name)
            || table.name.isEmpty()
            || Named.names(table.columns).stream()
                .anyMatch(name -> name.matches("(?is)|coffer_(?!kept_).*"));
    if (unusable) {
      skip(table.name, "its name or a column's is empty or starts with coffer_");
      return;
    }
    try {
      add(table, select);
    } catch (StatementException e) {
      skip(table.name, "of " + e.reason());
    }
  }

  private void add(TableDef table, String select) {
    terminal.progress("Reading " + table.name);
    // The key's columns come first and in key order, since the order of @Id fields defines it.
    List<ColumnDef> columns =
        Stream.concat(
                table.key().stream().map(name -> requireNonNull(table.column(name))),
                table.columns.stream())
            .distinct()
            .filter(
                column ->
                    column.generated.isEmpty()
                        && !Names.fold(column.name).startsWith(Names.RESERVED_PREFIX))
            .toList();
    List<TypeChoice> choices = columns.stream().map(TypeChoice::new).toList();
    try (Rows rows =
        session.query(
            "SELECT " + Names.quoteAll(Named.names(columns)) + " FROM " + quote(table.name))) {
      while (rows.next()) {
        IntStream.range(0, columns.size()).forEach(i -> choices.get(i).consider(rows.get(i)));
      }
    }
    // In a table without a primary key, a field named id or mId would be taken for the key.
    JavaNames names =
        JavaNames.avoiding(
            table.key().isEmpty() && select.isEmpty() ? List.of("id", "mId") : List.of());
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      ColumnDef column = columns.get(i);
      Object initial =
          column.hasDefault() && isPortable(table, column.defaultSql)
              ? session.list("SELECT " + column.defaultSql).get(0)[0]
              : null;
      choices.get(i).consider(initial == null ? null : column.affinity().apply(initial));
      Builtin type = isSearched(table, column) ? Builtin.STRING : choices.get(i).result();
      fields.add(new Field(column, names.member(column.name), type));
    }
    entities.add(new Entity(table, select, classNames.type(table.name), fields));
  }

  /**
   * Returns whether an expression works without the app's own functions and collations, as it must
   * at build time.
   */
  static boolean isPortable(TableDef table, String sql) {
    return Databases.inMemory(
        scratch -> {
          scratch.execute(
              "CREATE TABLE "
                  + quote(table.name)
                  + " ("
                  + Names.quoteAll(Named.names(table.columns))
                  + ")");
          try {
            scratch.list("SELECT " + sql + " FROM " + quote(table.name));
            return true;
          } catch (CofferException unknown) {
            return false;
          }
        });
  }

  /** Returns whether a column is in a full-text index that Coffer made. */
  boolean isSearched(TableDef table, ColumnDef column) {
    return Names.contains(FullTextIndex.columnsIn(schema, table.name), column.name);
  }

  Optional<Entity> entityOf(String table) {
    return entities.stream()
        .filter(entity -> entity.select.isEmpty() && Names.same(entity.table.name, table))
        .findFirst();
  }
}
