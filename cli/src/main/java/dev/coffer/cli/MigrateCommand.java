package dev.coffer.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.coffer.CofferException;
import dev.coffer.MigrationException;
import dev.coffer.internal.migration.MigrationResult;
import dev.coffer.internal.migration.Migrator;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.RecordTables;
import dev.coffer.internal.migration.history.Release;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.schema.FullTextIndex;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.SchemaObject;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.value.Stored;
import dev.coffer.spi.Driver;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code coffer migrate}: migrates a database file to the schema in a SQL file. */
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

  @Mixin KeyOptions key = new KeyOptions();

  @Parameters(index = "0", paramLabel = "DB", description = "The database, which must exist.")
  File database = new File("");

  @Parameters(
      index = "1",
      paramLabel = "SCHEMA.sql",
      description = "CREATE statements, with the version in PRAGMA user_version.")
  Path schemaFile = Path.of("");

  @Option(
      names = "--dry-run",
      description = "Try the plan on a copy, print it in words and as SQL, and change nothing.")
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

  /**
   * What is known about a migration before anything is written.
   *
   * @param from the file's version
   * @param current whether the file records that it is at the goal already
   */
  private record Plan(int from, Schema before, Release goal, boolean current) {
    boolean isLocalized() {
      return AndroidCollations.isLocalized(before) || AndroidCollations.isLocalized(goal.schema);
    }
  }

  /** Takes back a migration that would only add Coffer's record to the file. */
  private static final class NothingToDo extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** {@code outcome} is null if nothing was done. */
  private record Result(@Nullable MigrationResult outcome, Schema after) {}

  @Override
  public void run() {
    Terminal terminal = Terminal.of(spec);
    Driver driver = key.driverFor(database);
    Release read = readSchema(terminal);
    try {
      Plan plan = Databases.read(driver, session -> plan(session, read));
      Result result =
          plan.current
              ? new Result(null, plan.before)
              : dryRun
                  ? Databases.withCopy(driver, copy -> migrate(copy, plan, terminal))
                  : migrate(driver, plan, terminal);
      Leftovers.describe(plan.before, result.after, plan.goal.schema).forEach(terminal::remark);
      if (result.outcome != null) {
        result.outcome.setAside.forEach(rows -> terminal.remark("Set aside: " + rows));
      }
      terminal.out().print(report(plan, result.outcome));
    } catch (MigrationException e) {
      throw e.withRemedy(remedyFor(e));
    }
  }

  /** Returns advice for the command line, where there are no annotations and no steps. */
  private static String remedyFor(MigrationException failure) {
    return switch (failure.kind()) {
      case NOT_NULL -> "Give it a DEFAULT, or pass --fill.";
      case UNIQUE -> "Remove the duplicates first.";
      case CHECK -> "Correct it first.";
      case FOREIGN_KEY -> "Correct or delete them first.";
      case TYPE -> "Correct it first, or use a new column.";
      // The place of such a failure is a view or a trigger.
      case OTHER -> failure.place() == null ? failure.remedy() : "Drop or replace it first.";
      case STEP, DOWNGRADE -> failure.remedy();
    };
  }

  private Plan plan(Session session, Release read) {
    int from = RecordTables.userVersion(session);
    Release goal =
        new Release(
            read.version == 0 ? from : read.version,
            read.schema,
            new HintOptions(requireNonNull(spec), session, read).parse(renames, drops, fills));
    goal.steps.addAll(read.steps);
    goal.handWritten = read.handWritten;
    boolean current =
        RecordTables.state(session, "", goal.version, goal.fingerprint())
            != RecordTables.State.OUTDATED;
    return new Plan(from, session.schema(), goal, current);
  }

  /** The command's part in a migration. */
  private static final class Host extends Migrator.WithoutClasses {
    private final Session session;
    private final Plan plan;
    private final Terminal terminal;

    Host(Session session, Plan plan, Terminal terminal) {
      this.session = session;
      this.plan = plan;
      this.terminal = terminal;
    }

    @Override
    protected List<SchemaObject> storedForm(List<SchemaObject> declared) {
      return FullTextIndex.asStored(declared);
    }

    @Override
    protected void beforeChanges() {
      if (plan.isLocalized()) {
        AndroidCollations.takeOver(session);
      }
    }

    @Override
    public void copied(String table, long done, long total) {
      terminal.progress("Rebuilding " + table + ": " + done + " of " + total + " rows");
    }

    @Override
    protected void beforeCommit(MigrationResult result) {
      if (result.done.isEmpty() && plan.from == plan.goal.version) {
        throw new NothingToDo();
      }
    }
  }

  private Result migrate(Driver driver, Plan plan, Terminal terminal) {
    Set<Migrator.Option> options = EnumSet.of(Migrator.Option.EXHAUSTIVE_GOAL);
    if (!drops.isEmpty()) {
      options.add(Migrator.Option.ALWAYS_DROP);
    }
    Work<Result> work =
        session -> {
          Host host = new Host(session, plan, terminal);
          MigrationResult outcome =
              new Migrator(session, History.of(plan.goal), plan.goal, "", "", options, host)
                  .run(plan.goal.fingerprint());
          terminal.progress("");
          return new Result(outcome, session.schema());
        };
    try {
      return plan.isLocalized()
          ? Databases.writeLocalized(driver, work)
          : Databases.write(driver, work);
    } catch (NothingToDo e) {
      return new Result(null, plan.before);
    }
  }

  private String report(Plan plan, @Nullable MigrationResult outcome) {
    List<String> done = outcome == null ? List.of() : outcome.done;
    boolean sameVersion = plan.from == plan.goal.version;
    String versions = "version " + plan.from + (sameVersion ? "" : " to " + plan.goal.version);
    if (dryRun) {
      return "-- Plan for " + versions + "\n" + (outcome == null ? "" : outcome.script);
    }
    return done.stream().map(description -> Stored.printable(description) + "\n").collect(joining())
        + (done.isEmpty() && sameVersion ? "Nothing to do at " : "Migrated ")
        + versions
        + ".\n";
  }

  /**
   * Reads the schema file, and checks it by creating the schema in memory. Its statements are
   * parsed and written anew, so none of them is ever run as it stands.
   */
  private Release readSchema(Terminal terminal) {
    String text = TextFile.read(schemaFile, encoding).text();
    try {
      Release goal = SchemaFile.read(SchemaText.clean(text, terminal::remark));
      if (goal.schema.statements().isEmpty()) {
        throw new CofferException("it has no CREATE statement.");
      }
      return Databases.inMemoryAsAndroid(
          session -> {
            goal.schema.statements().forEach(session::execute);
            return goal;
          });
    } catch (CofferException e) {
      throw new CofferException("Cannot use " + schemaFile + ": " + e.getMessage(), e);
    }
  }
}
