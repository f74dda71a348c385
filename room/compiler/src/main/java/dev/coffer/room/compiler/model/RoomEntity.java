package dev.coffer.room.compiler.model;

import static java.util.stream.Collectors.joining;

import dev.coffer.compiler.model.Shape;
import dev.coffer.internal.mapping.ColumnDraft;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An {@code @Entity}. Its statements are spelled as Room spells them, since apps compare files with
 * exported schemas. {@code fullText} is null for a plain table.
 */
public record RoomEntity(
    Shape shape,
    String name,
    List<String> key,
    boolean autoGenerate,
    List<TableIndex> indexes,
    List<ParentKey> foreignKeys,
    @Nullable FullTextOptions fullText) {

  /** An index. {@code orders} is empty, or has ASC or DESC for each column. */
  public record TableIndex(String name, boolean unique, List<String> columns, List<String> orders) {
    public String createSql(String table) {
      return "CREATE "
          + (unique ? "UNIQUE " : "")
          + "INDEX IF NOT EXISTS "
          + quote(name)
          + " ON "
          + quote(table)
          + IntStream.range(0, columns.size())
              .mapToObj(i -> quote(columns.get(i)) + (orders.isEmpty() ? "" : " " + orders.get(i)))
              .collect(joining(", ", " (", ")"));
    }

    String identity() {
      return unique
          + "-"
          + name
          + "-"
          + String.join(",", columns)
          + (orders.isEmpty() ? "" : "-" + String.join(",", orders));
    }
  }

  /** A foreign key. Its actions are SQL. */
  public record ParentKey(
      String parent,
      List<String> parentColumns,
      List<String> columns,
      String onDelete,
      String onUpdate,
      boolean deferred) {
    String sql() {
      return "FOREIGN KEY("
          + quoteAll(columns)
          + ") REFERENCES "
          + quote(parent)
          + "("
          + quoteAll(parentColumns)
          + ") ON UPDATE "
          + onUpdate
          + " ON DELETE "
          + onDelete
          + (deferred ? " DEFERRABLE INITIALLY DEFERRED" : " ");
    }

    String identity() {
      return String.join(
          "-",
          parent,
          String.join(",", parentColumns),
          String.join(",", columns),
          onDelete,
          onUpdate,
          String.valueOf(deferred));
    }
  }

  public static String quote(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  static String quoteAll(List<String> names) {
    return names.stream().map(RoomEntity::quote).collect(joining(", "));
  }

  public List<ColumnDraft> columns() {
    return shape.cells().stream().map(member -> member.cell().column()).toList();
  }

  /**
   * Returns the columns that the CREATE statement names. A full-text table's rowid and language
   * columns are implicit, so they are left out.
   */
  public List<ColumnDraft> declaredColumns() {
    return columns().stream()
        .filter(
            column ->
                fullText == null
                    || !(key.contains(column.name)
                        || column.name.equals(fullText.languageColumn())))
        .toList();
  }

  /** Returns the table's CREATE statement, with {@code table} for its name. */
  public String createSql(String table) {
    return createSql(table, true);
  }

  /**
   * Like {@link #createSql(String)}, but can leave out the tokenizer, which the processor's SQLite
   * may lack.
   */
  public String createSql(String table, boolean withTokenizer) {
    List<String> parts = new ArrayList<>(declaredColumns().stream().map(this::definition).toList());
    if (fullText != null) {
      parts.addAll(fullText.arguments(withTokenizer));
      return "CREATE VIRTUAL TABLE IF NOT EXISTS "
          + quote(table)
          + " USING "
          + fullText.module()
          + "("
          + String.join(", ", parts)
          + ")";
    }
    if (!autoGenerate) {
      parts.add("PRIMARY KEY(" + quoteAll(key) + ")");
    }
    foreignKeys.forEach(foreignKey -> parts.add(foreignKey.sql()));
    return "CREATE TABLE IF NOT EXISTS " + quote(table) + " (" + String.join(", ", parts) + ")";
  }

  private String definition(ColumnDraft column) {
    return quote(column.name)
        + " "
        + column.type
        + (autoGenerate && key.contains(column.name) ? " PRIMARY KEY AUTOINCREMENT" : "")
        + (column.notNull ? " NOT NULL" : "")
        + (column.collate.isEmpty() ? "" : " COLLATE " + column.collate)
        + (column.defaultSql.isEmpty() ? "" : " DEFAULT " + column.defaultSql);
  }

  /** Returns the statements that make the table and its indexes. */
  public List<String> statements() {
    return Stream.concat(
            Stream.of(createSql(name)), indexes.stream().map(index -> index.createSql(name)))
        .toList();
  }

  /**
   * Returns the triggers that keep a full-text table in step with its content table, if it has one.
   */
  public List<String> triggers() {
    return fullText == null
        ? List.of()
        : fullText.triggers(name, declaredColumns().stream().map(column -> column.name).toList());
  }

  public String identity() {
    IdentityHash hash = new IdentityHash().add(name);
    if (fullText == null) {
      hash.add(autoGenerate + "-" + key);
    }
    hash.addSorted(
        columns().stream()
            .map(
                column ->
                    column.name
                        + "-"
                        + column.type
                        + "-"
                        + column.notNull
                        + (column.defaultSql.isEmpty()
                            ? ""
                            : "-defaultValue=" + column.defaultSql)));
    return (fullText == null
            ? hash.addSorted(indexes.stream().map(TableIndex::identity))
                .addSorted(foreignKeys.stream().map(ParentKey::identity))
            : hash.add(fullText.module()).add(fullText.identity()))
        .hex();
  }
}
