package dev.coffer.spi.support;

import static dev.coffer.internal.sql.Names.quote;
import static java.util.Objects.requireNonNull;

import dev.coffer.MigrationException;
import dev.coffer.Property;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Hint;
import dev.coffer.internal.schema.Hints;
import dev.coffer.internal.session.FileTable;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.value.Affinity;
import dev.coffer.internal.value.Spellings;
import dev.coffer.spi.Driver;
import dev.coffer.spi.TableMapping;
import dev.coffer.spi.TableMapping.KeyKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks that classes can work on a file as it is. It only reads, and parses no table. */
final class FileCheck {
  private static final int MOST_FAULTS_SHOWN = 3;

  /**
   * A program spells all its rows alike, and a large file must open quickly. So only each end of a
   * table is read for its spelling.
   */
  private static final int ROWS_AT_EACH_END = 1000;

  private final Session session;
  private final Map<TableMapping<?, ?>, String> names;
  private final String remedy;
  private boolean picksKeys;

  /** The tables that the file has, among those that the classes need. */
  private final Map<TableMapping<?, ?>, FileTable> tables = new LinkedHashMap<>();

  /** {@code names} has each mapping's name in the file. */
  FileCheck(Session session, Map<TableMapping<?, ?>, String> names, String remedy) {
    this.session = session;
    this.names = names;
    this.remedy = remedy;
    for (Map.Entry<TableMapping<?, ?>, String> each : names.entrySet()) {
      FileTable table = FileTable.named(session, each.getValue());
      if (table != null) {
        tables.put(each.getKey(), table);
      }
    }
  }

  static FileCheck of(Session session, TableMapping<?, ?> table, String remedy) {
    return new FileCheck(session, Collections.singletonMap(table, table.name()), remedy);
  }

  /** A store that only reads needs SQLite to pick no key. */
  void refuseMissingParts(Driver.Access access) {
    picksKeys = access != Driver.Access.READ;

    List<String> faults = new ArrayList<>();
    for (Map.Entry<TableMapping<?, ?>, String> each : names.entrySet()) {
      findMissingParts(each.getKey(), each.getValue(), faults);
    }
    if (faults.size() > MOST_FAULTS_SHOWN) {
      String more = "and " + (faults.size() - MOST_FAULTS_SHOWN) + " more";
      faults.subList(MOST_FAULTS_SHOWN, faults.size()).clear();
      faults.add(more);
    }
    if (!faults.isEmpty()) {
      throw refusal(Names.join("; ", faults));
    }
  }

  private void findMissingParts(TableMapping<?, ?> mapping, String name, List<String> faults) {
    if (mapping.keyKind() == KeyKind.NONE) {
      if (session.number(
              "SELECT count(*) FROM sqlite_master WHERE rootpage = 0 AND type <> 'trigger' AND name = ? COLLATE NOCASE",
              name)
          == 0) {
        faults.add("it has no view " + name);
      }
      return;
    }
    FileTable table = tables.get(mapping);
    if (table == null) {
      faults.add("it has no table " + name);
      return;
    }
    boolean generates = picksKeys && mapping.keyKind() == KeyKind.GENERATED;

    for (Property<?, ?> column : mapping.properties()) {
      if (table.typeOf(column.name()) == null) {
        faults.add(name + " has no column " + column.name());
      } else if (generates && mapping.key().contains(column) && !table.isRowid(column.name())) {
        String key = name + "." + column.name();
        faults.add(key + " is not an INTEGER PRIMARY KEY, so SQLite cannot pick its values");
      }
    }
    if (mapping.hasFullText() && !session.hasTable(FullTextIndex.nameFor(name))) {
      faults.add("it has no table " + FullTextIndex.nameFor(name));
    }
  }

  /** Refuses a column that another Java type has written, if it has a value that is unreadable. */
  void refuseRetyped(Hints declared, Hints recorded) {
    for (Map.Entry<TableMapping<?, ?>, FileTable> each : tables.entrySet()) {
      String table = each.getValue().name;
      for (Property<?, ?> column : each.getKey().properties()) {
        String before = recorded.value(Hint.Kind.JAVA_TYPE, table, column.name());
        if (!before.isEmpty()
            && !before.equals(declared.value(Hint.Kind.JAVA_TYPE, table, column.name()))
            && !canRead(session, table, column, Affinity.BLOB)) {
          throw refusal(
              String.format(
                  "%s.%s was written as %s, and holds a value that its field could not read",
                  table, column.name(), before));
        }
      }
    }
  }

  /**
   * Returns whether a field could read each value of its column in a table, once a column of this
   * affinity has taken it.
   */
  static boolean canRead(Session session, String table, Property<?, ?> column, Affinity affinity) {
    String value = Names.qualify(table, column.name());
    // Values that the field takes as they are need no trip to Java.
    String spared = affinity == Affinity.BLOB ? Column.of(column).type.storageAsItIs() : "null";
    String sql =
        String.format(
            "SELECT %1$s FROM %2$s WHERE typeof(%1$s) NOT IN ('null', ?)", value, quote(table));
    try (Rows rows = session.query(sql, spared)) {
      while (rows.next()) {
        if (!Column.of(column).canRead(affinity.apply(requireNonNull(rows.get(0))))) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Tells the catalog of the columns in which another program has used its own spelling. The values
   * cannot be rewritten here, so queries must allow for them.
   */
  void noteOtherSpellings(Catalog catalog) {
    for (Map.Entry<TableMapping<?, ?>, FileTable> each : tables.entrySet()) {
      for (Property<?, ?> property : each.getKey().properties()) {
        if (hasOtherSpelling(each.getValue(), Column.of(property))) {
          catalog.noteOtherSpelling(each.getValue().name, Column.of(property));
        }
      }
    }
  }

  private boolean hasOtherSpelling(FileTable table, Column<?, ?> column) {
    String differs = Spellings.differs(column.type.spelling(), "v");
    Affinity affinity = Affinity.of(requireNonNull(table.typeOf(column.name())));
    // A column of numbers has turned each spelling of one into the number.
    boolean onlyNumbers =
        column.type.spelling().equals(Spellings.NUMBER)
            && affinity != Affinity.TEXT
            && affinity != Affinity.BLOB;
    if (differs.isEmpty() || onlyNumbers) {
      return false;
    }
    String rows =
        String.format(
            "SELECT * FROM (SELECT %s AS v FROM %s ORDER BY %s",
            column.quoted,
            quote(table.name),
            Names.qualify(table.name, table.rowIdentity().get(0)));
    String limit = " LIMIT " + ROWS_AT_EACH_END + ")";
    String ends = rows + limit + " UNION ALL " + rows + " DESC" + limit;
    return session.number("SELECT 1 FROM (" + ends + ") WHERE " + differs + " LIMIT 1") > 0;
  }

  private MigrationException refusal(String faults) {
    return new MigrationException(
        "The database does not fit its classes: " + faults + ".",
        remedy,
        MigrationException.Kind.OTHER);
  }
}
