package dev.coffer.cli;

import dev.coffer.StorageException;
import dev.coffer.salvage.internal.Layout;
import dev.coffer.salvage.internal.Rescue;
import dev.coffer.salvage.internal.Tally;
import java.io.File;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code coffer salvage}: writes the intact rows of a damaged database to a new one. */
@Command(
    name = "salvage",
    description = "Writes the rows that are still intact in a damaged database to a new one.",
    footerHeading = "%nExample:%n",
    footer = "  coffer salvage app.db.corrupt-1 app.db")
final class SalvageCommand implements Runnable {
  @Spec @Nullable CommandSpec spec;

  @Mixin KeyOptions key = new KeyOptions();

  @Parameters(
      index = "0",
      paramLabel = "DAMAGED",
      description = "The damaged database. It is not changed.")
  File damaged = new File("");

  @Parameters(
      index = "1",
      paramLabel = "NEW",
      description = "The database to make. It must not exist.")
  File target = new File("");

  @Option(
      names = "--like",
      paramLabel = "DB",
      description =
          "A sound database with the same tables, for a damaged one that has lost its list of them.")
  @Nullable File like;

  @Override
  public void run() {
    if (target.exists()) {
      throw new StorageException(target + " exists already. Name a new file.");
    }
    Layout expected = like == null ? new Layout() : Databases.read(key.driverFor(like), Layout::of);
    Tally tally = new Tally((done, total) -> {});
    Rescue.toFile(key.driverFor(damaged), expected, target.getAbsoluteFile(), tally);
    Terminal.of(spec).out().println(tally);
  }
}
