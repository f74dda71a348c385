package dev.coffer.room.internal;

import dev.coffer.internal.observe.ReadTables;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the tables whose changes a query or an observer must hear of, by the declared schema. */
public final class ObservedTables {
  private final AppSchema declared;

  ObservedTables(AppSchema declared) {
    this.declared = declared;
  }

  /** Returns the case-folded names of the tables that some SQL reads. */
  public Set<String> readBy(String sql) {
    return ReadTables.of(sql, declared.parsed());
  }

  /**
   * Finds the tables to watch for an observer of these tables and views. Returns a map from the
   * case-folded name of each to the names that are reported when it changes. For a view, that is
   * the name of the table that the view reads.
   */
  public Map<String, Set<String>> behind(List<String> names) {
    Schema schema = declared.parsed();
    Map<String, Set<String>> tables = new HashMap<>();
    for (String name : names) {
      SchemaObject object = schema.viewOrVirtualTable(name);
      if (object == null && schema.table(name) == null) {
        throw new IllegalArgumentException(
            "There is no table with name "
                + name
                + ". Choose from "
                + Named.names(schema.tables)
                + ".");
      }
      for (String folded : readBy("FROM " + Names.quote(name))) {
        TableDef table = schema.table(folded);
        Set<String> reported =
            tables.containsKey(folded) ? tables.get(folded) : new HashSet<String>();
        reported.add(
            object != null && object.kind == SchemaObject.Kind.VIEW && table != null
                ? table.name
                : name);
        tables.put(folded, reported);
      }
    }
    return tables;
  }

  /** Returns the folded names of all the tables that can be observed. */
  Set<String> all() {
    Schema schema = declared.parsed();
    List<String> names = Named.names(schema.tables);
    names.addAll(Named.names(schema.objects(SchemaObject.Kind.VIRTUAL_TABLE)));
    return behind(names).keySet();
  }
}
