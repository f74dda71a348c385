package dev.coffer.cli;

import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Named;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.session.Session;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code coffer schema}: prints a database's schema as SQL or as a diagram. */
@Command(
    name = "schema",
    description = "Prints a database's schema as SQL, or as a diagram.",
    footerHeading = "%nExample:%n",
    footer = "  coffer schema app.db --diagram > schema.mmd")
final class SchemaCommand implements Runnable {
  @Spec @Nullable CommandSpec spec;

  @Mixin KeyOptions key = new KeyOptions();

  @Parameters(paramLabel = "DB", description = "The database. It is not changed.")
  File database = new File("");

  @Option(names = "--diagram", description = "Print an entity-relationship diagram in Mermaid.")
  boolean diagram;

  @Override
  public void run() {
    String text =
        Databases.read(
            key.driverFor(database),
            session -> diagram ? Diagram.of(session.schema().withoutReserved()) : sql(session));
    Terminal.of(spec).out().print(text);
  }

  private static String sql(Session session) {
    Schema schema = session.schema().withoutReserved();
    StringBuilder text =
        new StringBuilder("PRAGMA user_version = " + RecordTables.userVersion(session) + ";\n");
    List<String> names =
        Stream.of(schema.tables, schema.indexes, schema.objects)
            .flatMap(parts -> Named.names(parts).stream())
            .distinct()
            .toList();
    // A full-text index is printed as it is declared, since its stored form refers to Coffer's own
    // tables, which are not printed.
    List<SchemaObject> declared = FullTextIndex.asDeclared(schema.objects);
    for (String name : names) {
      SchemaObject ofIndex =
          name.startsWith(FullTextIndex.PREFIX) ? Named.find(declared, name) : null;
      if (ofIndex != null) {
        text.append(ofIndex.sql()).append(";\n");
        continue;
      }
      session
          .strings("SELECT sql FROM sqlite_master WHERE name = ?", name)
          .forEach(sql -> text.append(dev.coffer.internal.sql.Statement.of(sql).sql).append(";\n"));
    }
    return text.toString();
  }
}
