package dev.coffer.room.spi;

import dev.coffer.ConstraintException;
import dev.coffer.Mapping;
import dev.coffer.Property;
import dev.coffer.RowWriter;
import dev.coffer.internal.expression.Column;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.TableMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How the objects of one class are written to one table. The class may be the entity, or have only
 * some of its columns. Thread-safe.
 */
public final class RoomTable<T> {
  final TableMapping<T, ?> mapping;

  /** Whether the class has Coffer's annotations, and is written by Coffer's rules. */
  final boolean hasCofferAnnotations;

  private final String table;
  private final List<String> columns;
  private final int[] key;

  /** The position of the generated key's column if 0 there means "generate a key", or else -1. */
  private final int zeroIsNew;

  private final Map<String, String> statements = new ConcurrentHashMap<>();

  private RoomTable(
      Mapping<T, ?> mapping,
      boolean hasCofferAnnotations,
      String table,
      String zeroIsNew,
      List<String> key) {
    this.mapping = (TableMapping<T, ?>) mapping;
    this.hasCofferAnnotations = hasCofferAnnotations;
    this.table = Names.quote(table);
    this.columns = RoomResult.namesOf(mapping);
    this.zeroIsNew = columns.indexOf(zeroIsNew);
    this.key = ColumnChoice.first(columns.toArray(new String[0]), key);
  }

  /**
   * Returns the table of a class that has Room's annotations. {@code zeroIsNew} names the column of
   * a generated key whose field is primitive, so that 0 asks for a new key; otherwise it is empty.
   * Updates and deletes find a row by the columns of {@code key}.
   */
  public static <T> RoomTable<T> of(
      Mapping<T, ?> mapping, String table, String zeroIsNew, String... key) {
    return new RoomTable<>(mapping, false, table, zeroIsNew, Arrays.asList(key));
  }

  /** Returns the table of a class that has Coffer's annotations. */
  public static <T> RoomTable<T> ofCoffer(Mapping<T, ?> mapping) {
    return new RoomTable<>(mapping, true, mapping.name(), "", Collections.<String>emptyList());
  }

  /**
   * Returns an object's stored values. If {@code withKey} is set, the key's values are repeated at
   * the end, for the WHERE clause of an UPDATE.
   */
  private @Nullable Object[] row(T entity, boolean withKey) {
    @Nullable Object[] row = new Object[columns.size() + (withKey ? key.length : 0)];
    mapping.write(
        entity,
        new RowWriter() {
          @Override
          public <V> void put(Property<?, V> property, @Nullable V value) {
            Column<?, V> column = (Column<?, V>) property;
            row[column.index] = column.type.encodeNullable(value);
          }
        });
    for (int i = 0; withKey && i < key.length; i++) {
      row[columns.size() + i] = row[key[i]];
    }
    return row;
  }

  private String statement(String verb) {
    String sql = statements.get(verb);
    if (sql == null) {
      List<String> tests = new ArrayList<>();
      for (int i = 0; !verb.startsWith("INSERT") && i < key.length; i++) {
        tests.add(Names.quote(columns.get(key[i])) + " = ?");
      }
      String where = " WHERE " + Names.join(" AND ", tests);
      sql =
          verb.startsWith("INSERT")
              ? verb
                  + " INTO "
                  + table
                  + " ("
                  + Names.quoteAll(columns)
                  + ") VALUES ("
                  + SqlText.marks(columns.size())
                  + ")"
              : verb.startsWith("UPDATE")
                  ? verb
                      + " "
                      + table
                      + " SET "
                      + Names.join(" = ?, ", Names.quoteEach(columns))
                      + " = ?"
                      + where
                  : verb + " FROM " + table + where;
      statements.put(verb, sql);
    }
    return sql;
  }

  /**
   * Inserts an object. With {@code wantRowid}, returns the new rowid, or -1 if no row was added.
   * Otherwise returns 0, which saves the time of asking SQLite.
   */
  long insert(Session session, String verb, T entity, boolean wantRowid) {
    @Nullable Object[] row = row(entity, false);
    if (asksForKey(row)) {
      row[zeroIsNew] = null;
    }
    if (wantRowid) {
      return session.insert(statement(verb), row);
    }
    session.execute(statement(verb), row);
    return 0;
  }

  private boolean asksForKey(@Nullable Object[] row) {
    return zeroIsNew >= 0 && Long.valueOf(0).equals(row[zeroIsNew]);
  }

  int update(Session session, String verb, T entity) {
    return session.execute(statement(verb), row(entity, true));
  }

  int delete(Session session, T entity) {
    return session.execute(statement("DELETE"), keyOf(entity));
  }

  /**
   * Returns the stored values of an object's key. It converts no other column, since an object that
   * is to be deleted may have only its key set.
   */
  private @Nullable Object[] keyOf(T entity) {
    @Nullable Object[] values = new Object[key.length];
    mapping.write(
        entity,
        new RowWriter() {
          @Override
          public <V> void put(Property<?, V> property, @Nullable V value) {
            Column<?, V> column = (Column<?, V>) property;
            for (int i = 0; i < key.length; i++) {
              if (key[i] == column.index) {
                values[i] = column.type.encodeNullable(value);
              }
            }
          }
        });
    return values;
  }

  /**
   * Updates the row that has the object's key and returns -1, or else inserts the object and
   * returns its rowid. If the insert clashes with another unique value, nothing is written and the
   * result is -1.
   */
  long upsert(Session session, T entity) {
    @Nullable Object[] row = row(entity, true);
    // Room tries the insert first. Updating first has the same result, and saves most calls an
    // exception.
    if (!asksForKey(row) && session.execute(statement("UPDATE"), row) > 0) {
      return -1;
    }
    try {
      return insert(session, "INSERT", entity, true);
    } catch (ConstraintException e) {
      if (!Names.fold(String.valueOf(e.getMessage())).contains("unique")) {
        throw e;
      }
      session.execute(statement("UPDATE"), row);
      return -1;
    }
  }
}
