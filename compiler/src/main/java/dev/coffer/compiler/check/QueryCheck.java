package dev.coffer.compiler.check;

import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.DaoModel;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.ResultModel;
import dev.coffer.compiler.model.SqlTarget;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.sql.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Prepares each statement of a DAO on a SQLite that has the declared schema. */
public final class QueryCheck {
  private final Problems problems;
  private final ScratchDatabase scratch;
  private final List<ListedTable> tables;
  private final Schema schema;
  private final SqlTarget target;

  public QueryCheck(
      Problems problems,
      ScratchDatabase scratch,
      List<ListedTable> tables,
      Schema schema,
      SqlTarget target) {
    this.problems = problems;
    this.scratch = scratch;
    this.tables = tables;
    this.schema = schema;
    this.target = target;
  }

  public void run(DaoModel dao) {
    for (DaoMethod method : dao.methods()) {
      if (method.body() instanceof DaoMethod.Statement statement) {
        try {
          checkColumns(method.element(), statement.outcome(), scratch.columns(statement.sql()));
          new ConstantCheck(problems, method.element(), statement).run();
          TypeCheck.run(problems, method.element(), statement, tables);
          SqlLevel.check(problems, method.element(), statement.sql(), schema, target);
        } catch (ScratchDatabase.Refusal e) {
          SqlFault.report(problems, method.element(), e, schema);
        }
      }
    }
  }

  private void checkColumns(ExecutableElement method, ResultModel outcome, List<String> found) {
    int first = outcome.key() == null ? 0 : 1;
    if (outcome.row() instanceof ResultModel.OfColumn && found.size() != first + 1) {
      problems.error(
          method,
          Tag.BAD_RETURN_TYPE,
          "%s reads %s column(s), but its statement gives %s. Select just those, or return a class with a field for each.",
          method,
          first + 1,
          found);
    } else if (outcome.row() instanceof ResultModel.OfEntity entity) {
      checkFields(
          method, entity.table().element(), entity.table().outline().columns(), found, first);
    } else if (outcome.row() instanceof ResultModel.OfShape object) {
      Map<String, String> columns = new LinkedHashMap<>();
      object
          .shape()
          .cells()
          .forEach(
              member -> columns.put(member.cell().column().field, member.cell().column().name));
      checkFields(method, object.shape().element(), columns, found, first);
    }
  }

  /**
   * Checks that the result's columns fill each field of a class. A field whose column is missing
   * may use a column named like the field itself. {@code first} is 1 if the first column is a map's
   * key, which fills a field only if no later column has the same name.
   */
  private void checkFields(
      ExecutableElement method,
      TypeElement type,
      Map<String, String> columns,
      List<String> found,
      int first) {
    Map<String, String> wanted = new LinkedHashMap<>(columns);
    wanted.replaceAll(
        (field, column) ->
            !Names.contains(found, column) && Names.contains(found, field) ? field : column);
    List<String> later = found.subList(first, found.size());
    ResultColumns.check(
        problems,
        method,
        type,
        wanted,
        first > 0 && Names.contains(later, found.get(0)) ? later : found);
  }
}
