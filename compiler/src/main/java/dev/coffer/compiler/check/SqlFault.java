package dev.coffer.compiler.check;

import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Spelling;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.UnknownName;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;

/**
 * Reports SQLite's refusal of a statement as a build error. For an unknown table or column, it
 * suggests the nearest name.
 */
public final class SqlFault {
  private SqlFault() {}

  public static void report(
      Problems problems, Element at, ScratchDatabase.Refusal refusal, Schema schema) {
    UnknownName unknown = UnknownName.of(refusal.reason());
    if (unknown == null) {
      problems.error(
          at,
          Tag.BAD_SQL,
          "SQLite refuses the statement of %s: %s. Correct the SQL%s.",
          at,
          refusal.reason(),
          refusal.reason().startsWith("no such function")
              ? ", or name the app's own function in the functions of @Database"
              : "");
      return;
    }
    boolean table = unknown.isTable;
    Stream<String> names =
        table
            ? Stream.concat(
                Named.names(schema.tables).stream(),
                Named.names(schema.objects(SchemaObject.Kind.VIEW)).stream())
            : schema.tables.stream().flatMap(each -> Named.names(each.columns).stream());
    String name = unknown.name;
    List<String> others = names.filter(each -> !Names.same(each, name)).distinct().toList();
    problems.error(
        at,
        Tag.UNKNOWN_NAME,
        "%s names the unknown %s %s. %s",
        at,
        table ? "table" : "column",
        name,
        Spelling.suggest(name, others));
  }
}
