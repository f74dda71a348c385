package dev.coffer.cli;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.coffer.CofferException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code coffer annotate}: adds Coffer's annotations to the source files of plain Java classes. */
@Command(
    name = "annotate",
    description = "Turns plain beans into entities, in place. Comments, layout and encoding stay.",
    footerHeading = "%nExample:%n",
    footer = "  coffer annotate --prefix tb_ --dry-run src/main/java/app/model/*.java")
final class AnnotateCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "FILE.java", arity = "1..*", description = "The beans' sources.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--prefix", description = "Goes before each table's name.")
  String prefix = "";

  @Option(names = "--dry-run", description = "Print a diff, and change nothing.")
  boolean dryRun;

  @Option(
      names = "--encoding",
      paramLabel = "CHARSET",
      description = "The files' encoding, if it is not Unicode.")
  @Nullable Charset encoding;

  @Override
  public Integer call() {
    Terminal terminal = Terminal.of(spec);
    int code = 0;
    for (Path path : files) {
      try {
        annotate(TextFile.read(path, encoding), terminal);
      } catch (CofferException e) {
        terminal.remark(String.valueOf(e.getMessage()));
        code = 1;
      }
    }
    return code;
  }

  private void annotate(TextFile file, Terminal terminal) {
    String annotated =
        new BeanEditor(file, prefix, remark -> terminal.remark(file.path() + ": " + remark))
            .annotated();
    if (dryRun) {
      List<String> before = file.text().lines().toList();
      UnifiedDiffUtils.generateUnifiedDiff(
              file.path().toString(),
              file.path().toString(),
              before,
              DiffUtils.diff(before, annotated.lines().toList()),
              3)
          .forEach(terminal.out()::println);
    } else if (annotated.equals(file.text())) {
      terminal.out().println("Unchanged " + file.path());
    } else {
      file.write(annotated);
      terminal.out().println("Annotated " + file.path());
    }
  }
}
