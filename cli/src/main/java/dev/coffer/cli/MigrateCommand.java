package dev.coffer.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.coffer.CofferException;
import dev.coffer.MigrationException;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.Outcome;
import dev.coffer.internal.migration.apply.Action;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.session.Work;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Brings a file to a schema. */
@Command(
    name = "migrate",
    description =
        "Brings a database to a schema, up or down, in one transaction. Tables and columns that the schema lacks are kept, unless --drop names them.",
    footerHeading = "%nExample:%n",
    footer = {
      "  coffer migrate app.db 3.sql --rename note.caption=title --drop draft \\",
      "      --fill 'note.slug=lower(caption)' --dry-run"
    })
final class MigrateCommand implements Runnable {
  @Spec @Nullable CommandSpec spec;

  @Parameters(index = "0", paramLabel = "DB", description = "The database, which must exist.")
  File database = new File("");

  @Parameters(
      index = "1",
      paramLabel = "SCHEMA.sql",
      description = "CREATE statements, with the version in PRAGMA user_version.")
  Path schemaFile = Path.of("");

  @Option(
      names = "--dry-run",
      description = "Print the plan in words and as SQL, and change nothing.")
  boolean dryRun;

  @Option(
      names = "--rename",
      paramLabel = "[TABLE.]OLD=NEW",
      description = "A table or column that has a new name. Repeatable.")
  List<String> renames = new ArrayList<>();

  @Option(
      names = "--drop",
      paramLabel = "TABLE[.COLUMN]",
      description = "A table or column to delete, with its data. Repeatable.")
  List<String> drops = new ArrayList<>();

  @Option(
      names = "--fill",
      paramLabel = "TABLE.COLUMN=SQL",
      description =
          "An expression over the old row, for a new column or for NULLs that must go. Repeatable.")
  List<String> fills = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "CHARSET",
      description = "The schema file's encoding, if it is not Unicode.")
  @Nullable Charset encoding;

  @Override
  public void run() {
    Terminal terminal = Terminal.of(spec);
    Release read = readSchema();
    Work<String> work =
        session -> {
          int from = RecordTables.userVersion(session);
          Release goal =
              new Release(
                  read.version == 0 ? from : read.version,
                  read.schema,
                  new HintOptions(requireNonNull(spec), session, read)
                      .parse(renames, drops, fills));
          goal.steps.addAll(read.steps);
          goal.handWritten = read.handWritten;
          Migrator migrator = new Migrator(session, History.of(goal));
          migrator.alwaysDrops = !drops.isEmpty();
          migrator.complete = true;
          migrator.progress =
              (table, done, total) ->
                  terminal.progress("Rebuilding " + table + ": " + done + " of " + total + " rows");
          String versions =
              from == goal.version ? "version " + from : "version " + from + " to " + goal.version;
          if (dryRun) {
            return "-- Plan for " + versions + "\n" + migrator.preview();
          }
          Outcome outcome = migrator.run(goal.fingerprint());
          terminal.progress("");
          List<Action> actions = outcome == null ? List.of() : outcome.actions;
          return actions.stream().map(action -> action.description + "\n").collect(joining())
              + (actions.isEmpty() && from == goal.version ? "Nothing to do at " : "Migrated ")
              + versions
              + ".\n";
        };
    try {
      terminal
          .out()
          .print(dryRun ? Databases.read(database, work) : Databases.write(database, work));
    } catch (MigrationException e) {
      // The engine's remedies are those of a program with classes.
      throw new MigrationException(
          String.valueOf(e.getMessage())
              .replace(
                  "Give it a @Default, or fill it in a @Migration step",
                  "Give it a DEFAULT, or pass --fill")
              .replaceAll(" in a @Migration step( with again[^.]*)?", " first"),
          e);
    }
  }

  /** The file's statements are parsed and written anew. None of them is run as it stands. */
  private Release readSchema() {
    String text = TextFile.read(schemaFile, encoding).text();
    try {
      Release goal = SchemaFile.read(text.replaceAll("\r\n?", "\n"));
      if (goal.schema.statements().isEmpty()) {
        throw new CofferException("it has no CREATE statement.");
      }
      return Databases.inMemory(
          session -> {
            goal.schema.statements().forEach(session::execute);
            return goal;
          });
    } catch (CofferException e) {
      throw new CofferException("Cannot use " + schemaFile + ": " + e.getMessage(), e);
    }
  }
}
