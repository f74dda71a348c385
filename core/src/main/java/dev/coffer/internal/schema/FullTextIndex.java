package dev.coffer.internal.schema;

import static dev.coffer.internal.sql.Names.quote;

import dev.coffer.internal.sql.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The FTS4 table and the triggers behind {@code @FullText}, in their two forms.
 *
 * <p>Schemas declare the form of Coffer 0.1.0, whose triggers copy each text into the index. A file
 * gets the stored form, whose triggers note the rows that are yet to be folded and indexed. Both
 * keep a copy of the text, so an entry can always be removed.
 */
public final class FullTextIndex {
  public static final String PREFIX = Names.RESERVED_PREFIX + "fts_";

  /** The table of the rows that indexes lack. */
  public static final String UNINDEXED = Names.RESERVED_PREFIX + "unindexed";

  /** The table of the rules by which each index was folded. */
  public static final String RULES = Names.RESERVED_PREFIX + "folding";

  /**
   * With {@code prefix=1}, FTS4 also indexes first letters. A search for one letter then need not
   * merge the entries of thousands of words.
   */
  private static final String STORED_OPTIONS = ", tokenize=simple, prefix=1)";

  private FullTextIndex() {}

  public static String nameFor(String table) {
    return PREFIX + table;
  }

  /** Returns the columns that a schema's index of {@code table} covers, or none. */
  public static List<String> columnsIn(Schema schema, String table) {
    SchemaObject index = schema.viewOrVirtualTable(nameFor(table));
    return index == null ? new ArrayList<String>() : index.virtualColumns();
  }

  /** Returns the declared form. */
  public static List<SchemaObject> objects(String table, List<String> columns) {
    if (columns.isEmpty()) {
      return new ArrayList<>();
    }
    String remove = "DELETE FROM " + quote(nameFor(table)) + " WHERE docid = ";
    String add =
        String.format(
            "%snew._rowid_; INSERT INTO %s (docid, %s) VALUES (new._rowid_, new.%s); ",
            remove,
            quote(nameFor(table)),
            Names.quoteAll(columns),
            Names.join(", new.", Names.quoteEach(columns)));
    return objects(table, columns, ", tokenize=unicode61)", remove + "old._rowid_; ", add);
  }

  private static List<SchemaObject> objects(
      String table, List<String> columns, String options, String removeOld, String addNew) {
    String name = nameFor(table);
    String on = " ON " + quote(table);
    StringBuilder changed = new StringBuilder(" WHEN old._rowid_ <> new._rowid_");
    for (String column : Names.quoteEach(columns)) {
      changed.append(" OR old." + column + " IS NOT new." + column + " COLLATE BINARY");
    }
    return new ArrayList<>(
        Arrays.asList(
            new SchemaObject(
                SchemaObject.Kind.VIRTUAL_TABLE,
                name,
                "USING fts4(" + Names.quoteAll(columns) + options),
            trigger(name + "_insert", "AFTER INSERT" + on, addNew),
            trigger(name + "_update", "AFTER UPDATE" + on + changed, removeOld + addNew),
            trigger(name + "_delete", "AFTER DELETE" + on, removeOld)));
  }

  private static SchemaObject trigger(String name, String event, String statements) {
    return new SchemaObject(
        SchemaObject.Kind.TRIGGER, name, event + " BEGIN " + statements + "END");
  }

  private static List<SchemaObject> storedObjects(String table, List<String> columns) {
    String name = Names.literal(Names.fold(table));
    // A statement's conflict rule overrides those in its triggers, so OR IGNORE would not do.
    String forget = "DELETE FROM " + UNINDEXED + " WHERE name = " + name + " AND docid = ";
    String removeEntry = "DELETE FROM " + quote(nameFor(table)) + " WHERE docid = old._rowid_; ";
    return objects(
        table,
        columns,
        STORED_OPTIONS,
        removeEntry + forget + "old._rowid_; ",
        forget + "new._rowid_; INSERT INTO " + UNINDEXED + " VALUES (" + name + ", new._rowid_); ");
  }

  /** Returns the objects with each of Coffer's indexes among them in its stored form. */
  public static List<SchemaObject> asStored(List<SchemaObject> objects) {
    return inForm(objects, true);
  }

  /** Returns the objects with each of Coffer's indexes among them in its declared form. */
  public static List<SchemaObject> asDeclared(List<SchemaObject> objects) {
    return inForm(objects, false);
  }

  private static List<SchemaObject> inForm(List<SchemaObject> objects, boolean stored) {
    List<SchemaObject> replacements = new ArrayList<>();
    for (SchemaObject index : objects) {
      if (index.kind == SchemaObject.Kind.VIRTUAL_TABLE && index.name.startsWith(PREFIX)) {
        String table = index.name.substring(PREFIX.length());
        replacements.addAll(
            stored
                ? storedObjects(table, index.virtualColumns())
                : objects(table, index.virtualColumns()));
      }
    }
    List<SchemaObject> result = new ArrayList<>();
    for (SchemaObject object : objects) {
      SchemaObject replacement = object.namesakeIn(replacements);
      result.add(replacement == null ? object : replacement);
    }
    return result;
  }

  /** Returns whether one of Coffer's indexes has the stored form. */
  public static boolean holdsFoldedText(SchemaObject index) {
    return index.body.endsWith(STORED_OPTIONS);
  }

  /** Returns the statements that fill any full-text table anew from the table {@code content}. */
  public static String[] refill(SchemaObject index, String content) {
    String name = quote(index.name);
    if (!index.name.startsWith(PREFIX)) {
      return new String[] {"INSERT INTO " + name + " (" + name + ") VALUES ('rebuild')"};
    }
    if (holdsFoldedText(index)) {
      return new String[] {
        "CREATE TABLE IF NOT EXISTS "
            + UNINDEXED
            + " (name TEXT NOT NULL, docid INTEGER NOT NULL, PRIMARY KEY (name, docid)) WITHOUT ROWID",
        "CREATE TABLE IF NOT EXISTS "
            + RULES
            + " (name TEXT NOT NULL PRIMARY KEY, rules INTEGER NOT NULL) WITHOUT ROWID",
        "DELETE FROM " + name,
        String.format(
            "INSERT OR IGNORE INTO %s SELECT %s, _rowid_ FROM %s",
            UNINDEXED, Names.literal(Names.fold(content)), quote(content))
      };
    }
    String columns = Names.quoteAll(index.virtualColumns());
    return new String[] {
      "DELETE FROM " + name,
      String.format(
          "INSERT INTO %1$s (docid, %2$s) SELECT _rowid_, %2$s FROM %3$s",
          name, columns, quote(content))
    };
  }
}
