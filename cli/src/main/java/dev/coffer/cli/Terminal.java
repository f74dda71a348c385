package dev.coffer.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Where a command's results, remarks and progress go. */
record Terminal(PrintWriter out, PrintWriter err) {
  static Terminal of(@Nullable CommandSpec spec) {
    return new Terminal(requireNonNull(spec).commandLine().getOut(), spec.commandLine().getErr());
  }

  void remark(String text) {
    err.println("coffer: " + text);
  }

  /** Shows one line that the next replaces, and only to a person. Empty text clears it. */
  @SuppressWarnings("SystemConsoleNull") // On JDK 22 to 24 a pipe gets the progress too.
  void progress(String text) {
    if (System.console() != null) {
      err.print("\r\033[K" + text.replaceAll("\\p{Cntrl}", " "));
      err.flush();
    }
  }
}
