package dev.coffer.internal.dao;

import dev.coffer.Mapping;
import dev.coffer.Relation;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.entity.EntityReader;
import dev.coffer.internal.expression.CursorRow;
import dev.coffer.internal.relation.TableRelation;
import dev.coffer.internal.session.Rows;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a value of each row of a DAO method's statement. */
public abstract class ResultReader<E> {
  /** Reads whichever row its query stands on. */
  public interface Current<E> {
    @Nullable E read();

    /** Runs after the last row. */
    default void finish() {}
  }

  /**
   * Returns the reader of a query that stands on its first row. The value's columns start at {@code
   * first}.
   */
  public abstract Current<E> start(Catalog catalog, Rows rows, int first);

  public static <E> ResultReader<E> column(ColumnType<E> type) {
    return new ResultReader<E>() {
      @Override
      public Current<E> start(Catalog catalog, Rows rows, int first) {
        return () -> CursorRow.decode(rows, first, type);
      }
    };
  }

  /** For an entity of the database, whose columns are found by name. */
  public static <E> ResultReader<E> entity(Mapping<E, ?> mapping) {
    return byName((TableMapping<E, ?>) mapping, true);
  }

  /** For any other class, whose columns are found by their own names or their fields'. */
  public static <E> ResultReader<E> object(Mapping<E, ?> mapping) {
    return byName((TableMapping<E, ?>) mapping, false);
  }

  private static <E> ResultReader<E> byName(TableMapping<E, ?> mapping, boolean isTable) {
    return new ResultReader<E>() {
      @Override
      public Current<E> start(Catalog catalog, Rows rows, int first) {
        BoundTable<E, ?> table =
            isTable
                ? catalog.table(mapping.type())
                : new BoundTable<>(catalog, mapping, mapping.name());
        EntityReader<E> reader = EntityReader.byName(table, rows, first);
        return reader::read;
      }
    };
  }

  /** For a class that is no table, and whose own relations are loaded with it. */
  public static <E> ResultReader<E> withRelations(TableMapping<E, ?> mapping) {
    List<TableRelation<E, ?>> links = new ArrayList<>();
    for (Relation<E, ?> relation : mapping.relations()) {
      links.add((TableRelation<E, ?>) relation);
    }
    return new ResultReader<E>() {
      @Override
      public String alsoReads(Catalog catalog) {
        return TableRelation.sources(catalog, links);
      }

      @Override
      public Current<E> start(Catalog catalog, Rows rows, int first) {
        EntityReader<E> reader =
            EntityReader.byName(new BoundTable<>(catalog, mapping, mapping.name()), rows, first);
        return new Current<E>() {
          @Override
          public E read() {
            return reader.read();
          }

          @Override
          public void finish() {
            for (TableRelation<E, ?> relation : links) {
              relation.loadGroup(rows.session, catalog, reader.group(relation));
            }
          }
        };
      }
    };
  }

  /** Returns SQL that names the tables which this reads with statements of its own, or else "". */
  public String alsoReads(Catalog catalog) {
    return "";
  }

  /** Reads at most {@code limit} rows. */
  public List<@Nullable E> list(Catalog catalog, Rows rows, int limit) {
    List<@Nullable E> values = new ArrayList<>();
    Current<E> reader = null;
    while (values.size() < limit && rows.next()) {
      reader = reader == null ? start(catalog, rows, 0) : reader;
      values.add(reader.read());
    }
    if (reader != null) {
      reader.finish();
    }
    return values;
  }

  /** Groups the rows by their first column, in the order in which its values come. */
  public <K> Map<@Nullable K, List<@Nullable E>> groups(
      Catalog catalog, Rows rows, ColumnType<K> keys) {
    Map<@Nullable K, List<@Nullable E>> groups = new LinkedHashMap<>();
    Current<E> reader = null;
    while (rows.next()) {
      reader = reader == null ? start(catalog, rows, 1) : reader;
      K key = CursorRow.decode(rows, 0, keys);
      List<@Nullable E> group = groups.get(key);
      if (group == null) {
        group = new ArrayList<>(1);
        groups.put(key, group);
      }
      // A left join that finds nothing gives a row of NULLs.
      List<@Nullable Object> rest = Arrays.asList(rows.values()).subList(1, rows.columnCount());
      if (rest.isEmpty() || Collections.frequency(rest, null) < rest.size()) {
        group.add(reader.read());
      }
    }
    if (reader != null) {
      reader.finish();
    }
    return groups;
  }
}
