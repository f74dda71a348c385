package dev.coffer.salvage.internal;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.StatementException;
import dev.coffer.StorageException;
import dev.coffer.internal.driver.Keywords;
import dev.coffer.internal.migration.rows.UnfitRows;
import dev.coffer.internal.schema.ColumnDef;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A sound file with the damaged one's own schema, which takes the rows as they are found. */
final class Draft {
  static final String SEQUENCE = "sqlite_sequence";

  private final Session session;

  /** By table, its INSERT for each number of values. */
  private final Map<Tree, Map<Integer, String>> inserts = new HashMap<>();

  private boolean hasUnplaced;

  /** The tables that SQLite has made by itself. */
  private List<String> made = Collections.emptyList();

  /** The session must be in a transaction, with foreign keys off. */
  Draft(Session session) {
    this.session = session;
  }

  /**
   * Makes the tables. A virtual table makes its own, and a migration makes Coffer's search indexes.
   */
  void begin(Layout layout) {
    for (String statement : layout.others) {
      if (Keywords.startsWith(statement, "CREATE VIRTUAL")) {
        create(statement);
      }
    }
    made = session.strings("SELECT name FROM sqlite_master");
    for (Tree tree : layout.trees) {
      TableDef table = tree.table;
      if (table == null || !wants(tree) || tree.isUncertain) {
        continue;
      }
      if (table.name.equals(SEQUENCE) ? session.hasTable(SEQUENCE) : create(tree.sql)) {
        inserts.put(tree, new HashMap<>());
      }
    }
  }

  /** Returns whether a tree holds rows that cannot be worked out again. */
  boolean wants(Tree tree) {
    if (tree.table == null) {
      return false;
    }
    String name = tree.table.name;
    return !Arrays.asList("android_metadata", FullTextIndex.UNINDEXED, FullTextIndex.RULES)
            .contains(name)
        && !name.startsWith("sqlite_stat")
        && !name.startsWith(FullTextIndex.PREFIX)
        && !made.contains(name);
  }

  /** Returns false if SQLite refuses a statement, which damage may have changed. */
  private boolean create(String statement) {
    try {
      List<Statement> parts = Statement.split(statement);
      if (parts.size() == 1 && parts.get(0).verb().is("CREATE") && !isOfSearchIndex(parts.get(0))) {
        session.execute(parts.get(0).sql);
        return true;
      }
    } catch (StorageException e) {
      throw e;
    } catch (CofferException e) {
      Logger.getLogger("dev.coffer").log(Level.FINE, "Cannot make a part of the damaged file", e);
    }
    return false;
  }

  private static boolean isOfSearchIndex(Statement create) {
    int name = Tokenizer.at(create.tokens, 1).is("VIRTUAL") ? 3 : 2;
    return Tokenizer.at(create.tokens, name).name().startsWith(FullTextIndex.PREFIX);
  }

  /** Returns whether the draft has the table. */
  boolean takes(Tree tree) {
    return inserts.containsKey(tree);
  }

  /**
   * Adds a row with the first values of {@link Tree#stored}, unless one with its key came before.
   */
  void add(Tree tree, long rowid, List<@Nullable Object> values) {
    TableDef table = requireNonNull(tree.table);
    List<String> columns = new ArrayList<>();
    List<@Nullable Object> arguments = new ArrayList<>();
    if (!table.withoutRowid) {
      columns.add(table.rowidName());
      arguments.add(rowid);
    }
    for (int i = 0; i < values.size(); i++) {
      ColumnDef column = tree.stored.get(i);
      if (column.generated.isEmpty() && !table.isRowid(column.name)) {
        columns.add(column.name);
        arguments.add(values.get(i));
      }
    }
    Map<Integer, String> known = requireNonNull(inserts.get(tree));
    String insert = known.get(values.size());
    if (insert == null) {
      insert =
          String.format(
              "INSERT OR ABORT INTO %s (%s) VALUES (%s)",
              quote(table.name), Names.quoteAll(columns), SqlText.marks(columns.size()));
      known.put(values.size(), insert);
    }
    String sql = insert;
    try {
      session.withPlainViolations(same -> session.executeOwn(sql, arguments.toArray()));
    } catch (ConstraintException | StatementException unfit) {
      if (!hasKey(table, columns, arguments)) {
        addUnplaced(rowid, values);
      }
    }
  }

  /** A page that was freed or misplaced may hold a row a second time. */
  private boolean hasKey(TableDef table, List<String> columns, List<@Nullable Object> values) {
    int width = Math.min(table.rowIdentity().size(), columns.size());
    String key = Names.join(" = ? AND ", Names.quoteEach(columns.subList(0, width))) + " = ?";
    return session.number(
            "SELECT count(*) FROM " + quote(table.name) + " WHERE " + key,
            values.subList(0, width).toArray())
        > 0;
  }

  void addUnplaced(long rowid, List<@Nullable Object> values) {
    String table = UnfitRows.SIDE_TABLE + Tally.UNPLACED;
    if (!hasUnplaced) {
      session.execute("CREATE TABLE IF NOT EXISTS " + table + " (row_key, row_values)");
      hasUnplaced = true;
    }
    List<String> literals = new ArrayList<>();
    for (Object value : values) {
      literals.add(literal(value));
    }
    session.executeOwn(
        "INSERT INTO " + table + " VALUES (?, ?)", rowid, Names.join(", ", literals));
  }

  private static String literal(@Nullable Object value) {
    if (value instanceof byte[]) {
      StringBuilder hex = new StringBuilder("x'");
      for (byte each : (byte[]) value) {
        hex.append(Character.forDigit(each >> 4 & 15, 16))
            .append(Character.forDigit(each & 15, 16));
      }
      return hex + "'";
    }
    return value instanceof String
        ? Names.literal((String) value)
        : value == null ? "NULL" : value.toString();
  }

  /** Makes the indexes, views and triggers, which steps may need. */
  void end(Layout layout) {
    for (String statement : layout.others) {
      if (!Keywords.startsWith(statement, "CREATE VIRTUAL")) {
        create(statement);
      }
    }
    session.pragma("user_version = " + Math.max(0, layout.version));
    SalvagedRecord.mend(session);
  }
}
