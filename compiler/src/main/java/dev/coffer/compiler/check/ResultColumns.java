package dev.coffer.compiler.check;

import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.sql.Names;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Checks that a statement's result has exactly one column for each field of a class. */
final class ResultColumns {
  private ResultColumns() {}

  /**
   * {@code wanted} maps each field to its column's name, and {@code found} lists the result's
   * columns.
   */
  static void check(
      Problems problems,
      Element at,
      TypeElement type,
      Map<String, String> wanted,
      List<String> found) {
    wanted.forEach(
        (field, column) -> {
          // Within a subquery, SQLite renames a second "id" to "id:1".
          long matches =
              found.stream()
                  .filter(
                      name ->
                          Names.same(name, column)
                              || (!wanted.containsValue(name)
                                  && Names.same(name.replaceFirst(":\\d+$", ""), column)))
                  .count();
          if (matches == 0) {
            problems.error(
                at,
                Tag.UNFILLED_FIELD,
                "No column fills %s.%s. Select one AS %s; the statement gives %s.",
                type,
                field,
                column,
                found);
          } else if (matches > 1) {
            problems.error(
                at,
                Tag.AMBIGUOUS_COLUMN,
                "%s columns are named %s, and could fill %s.%s. Select only one, or rename the others with AS.",
                matches,
                column,
                type,
                field);
          }
        });
  }
}
