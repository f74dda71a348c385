package dev.coffer.cli;

import dev.coffer.CofferException;
import dev.coffer.internal.value.Stored;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. It exits with 0, with 1 for a refusal, or with 2 for wrong use. */
@Command(
    name = "coffer",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description = "Works with SQLite databases and the Java classes that map them.",
    subcommands = {
      GenerateCommand.class,
      AnnotateCommand.class,
      MigrateCommand.class,
      SchemaCommand.class,
      CheckCommand.class,
      SalvageCommand.class,
      AutoComplete.GenerateCompletion.class
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  coffer generate app.db --package app.db --name Shop --out src/main/java",
      "  coffer migrate app.db schemas/Shop/3.sql --dry-run",
      "  source <(coffer generate-completion)"
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(
                new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine command =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler(
                (wrong, given) -> {
                  err.println(
                      "coffer: "
                          + wrong.getMessage()
                          + ". See "
                          + wrong.getCommandLine().getCommandSpec().qualifiedName()
                          + " --help.");
                  return CommandLine.ExitCode.USAGE;
                })
            .setExecutionExceptionHandler(
                (failure, line, parsed) -> {
                  ("coffer: "
                          + (failure instanceof CofferException ? failure.getMessage() : failure))
                      .lines()
                      .map(Stored::printable)
                      .forEach(err::println);
                  return 1;
                });
    int code = command.execute(args);
    if (out.checkError()) {
      err.println("coffer: Cannot write the output.");
      code = 1;
    }
    err.flush();
    return code;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "coffer "
            + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
