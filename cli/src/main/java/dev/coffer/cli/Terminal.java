package dev.coffer.cli;

import static java.util.Objects.requireNonNull;

import dev.coffer.internal.value.Stored;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Where a command's results, remarks and progress go. */
record Terminal(PrintWriter out, PrintWriter err) {
  static Terminal of(@Nullable CommandSpec spec) {
    return new Terminal(requireNonNull(spec).commandLine().getOut(), spec.commandLine().getErr());
  }

  void remark(String text) {
    err.println("coffer: " + Stored.printable(text));
  }

  /**
   * Shows a line of progress in place of the previous one, if there is a console. Empty text clears
   * the line.
   */
  @SuppressWarnings("SystemConsoleNull") // On JDK 22 to 24 a pipe gets the progress too.
  void progress(String text) {
    if (System.console() != null) {
      err.print("\r\033[K" + text.replaceAll("\\p{Cntrl}", " "));
      err.flush();
    }
  }
}
