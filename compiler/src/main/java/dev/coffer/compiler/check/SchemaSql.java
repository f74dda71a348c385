package dev.coffer.compiler.check;

import dev.coffer.compiler.model.DatabaseModel;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.internal.schema.Constraint;
import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;

/**
 * SQL that a program has written into its schema: a CHECK, the condition of an index, or a view.
 *
 * @param owner the table or view that has it
 * @param tables those whose columns it can name
 */
public record SchemaSql(Element element, String text, ListedTable owner, List<ListedTable> tables) {
  public static List<SchemaSql> of(DatabaseModel database) {
    Schema schema = database.release().schema;
    List<SchemaSql> found = new ArrayList<>();
    for (ListedTable listed : database.tables()) {
      TableDef table = schema.table(listed.name());
      if (table == null) {
        String select = listed.outline().select();
        found.add(
            new SchemaSql(listed.element(), select, listed, tablesIn(select, database.tables())));
        continue;
      }
      // A column's own check is named after it.
      for (Constraint check : table.constraints(Constraint.Kind.CHECK)) {
        found.add(
            new SchemaSql(
                listed.elementOf(check.name), check.terms.get(0), listed, List.of(listed)));
      }
      for (IndexDef index : schema.indexesOn(table.name)) {
        found.add(new SchemaSql(listed.element(), index.where, listed, List.of(listed)));
      }
    }
    return found;
  }

  /** Returns the tables and views that a statement names. */
  public static List<ListedTable> tablesIn(String sql, List<ListedTable> all) {
    List<String> names = Tokenizer.tokens(sql).stream().map(Token::name).toList();
    return all.stream().filter(table -> Names.contains(names, table.name())).toList();
  }
}
