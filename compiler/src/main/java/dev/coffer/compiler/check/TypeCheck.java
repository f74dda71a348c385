package dev.coffer.compiler.check;

import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.ListedTable;
import dev.coffer.compiler.model.ResultModel;
import dev.coffer.compiler.report.Problems;
import dev.coffer.compiler.report.Tag;
import dev.coffer.compiler.sql.SqlFacts;
import dev.coffer.compiler.sql.Value;
import dev.coffer.internal.mapping.Builtin;
import dev.coffer.internal.mapping.JavaType;
import dev.coffer.internal.sql.Names;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * Finds SQL that is valid, and gives a wrong result for the form in which its values are stored.
 */
final class TypeCheck {
  /** The stored forms that cannot stand for one another. */
  private enum Form {
    /** A string may hold anything, and so may a value of unknown type. */
    ANY,
    NUMBER,
    BLOB,
    NAME,
    UUID,
    MOMENT,
    ZONED_MOMENT,
    DAY,
    TIME_OF_DAY;

    static Form of(JavaType type) {
      if (type.storage == null || type.isEnum()) {
        return type.isEnum() ? NAME : ANY;
      }
      return switch (type.storage) {
        case STRING, ANY -> ANY;
        case BLOB -> BLOB;
        case UUID -> UUID;
        case INSTANT, LOCAL_DATE_TIME, SQL_TIMESTAMP -> MOMENT;
        case OFFSET_DATE_TIME, ZONED_DATE_TIME -> ZONED_MOMENT;
        case LOCAL_DATE -> DAY;
        case LOCAL_TIME -> TIME_OF_DAY;
        default -> NUMBER;
      };
    }
  }

  private final Problems problems;
  private final Element at;
  private final SqlFacts facts;
  private final List<DaoMethod.Argument> arguments;

  private TypeCheck(
      Problems problems, Element at, SqlFacts facts, List<DaoMethod.Argument> arguments) {
    this.problems = problems;
    this.at = at;
    this.facts = facts;
    this.arguments = arguments;
  }

  static void run(
      Problems problems, Element method, DaoMethod.Statement statement, List<ListedTable> tables) {
    new TypeCheck(
            problems, method, SqlFacts.ofStatement(statement.sql(), tables), statement.arguments())
        .run(column -> readsAsDecimal(statement.outcome().row(), column));
  }

  /** Checks a CHECK, the condition of an index, or a view. */
  static void run(Problems problems, SchemaSql sql, List<ListedTable> tables) {
    ListedTable owner = sql.owner();
    SqlFacts facts =
        owner.outline().isView()
            ? SqlFacts.ofStatement(sql.text(), tables)
            : SqlFacts.ofCondition(sql.text(), owner);
    new TypeCheck(problems, sql.element(), facts, List.of())
        .run(
            column ->
                owner.elementOf(column).asType().toString().endsWith(BigDecimal.class.getName()));
  }

  /** A method that reads a result as a double has accepted rounding. */
  private static boolean readsAsDecimal(ResultModel.@Nullable RowType row, String column) {
    if (row instanceof ResultModel.OfEntity entity) {
      return entity
              .table()
              .elementOf(column)
              .asType()
              .toString()
              .endsWith(BigDecimal.class.getName())
          || entity.table().typeOf(column).storage == Builtin.BIG_DECIMAL;
    }
    if (row instanceof ResultModel.OfShape object) {
      return object.shape().cells().stream()
          .anyMatch(
              member ->
                  member.cell().value().storage() == Builtin.BIG_DECIMAL
                      && (Names.same(member.cell().column().name, column)
                          || Names.same(member.cell().column().field, column)));
    }
    return row instanceof ResultModel.OfColumn single
        && single.type().storage() == Builtin.BIG_DECIMAL;
  }

  private void run(Predicate<String> isReadAsDecimal) {
    facts.results.stream()
        .filter(result -> isReadAsDecimal.test(result.name()))
        .forEach(result -> checkExact(result.value()));
    facts.assignments.stream()
        .filter(assignment -> assignment.column().type().storage == Builtin.BIG_DECIMAL)
        .forEach(assignment -> checkExact(assignment.value()));
    facts.sorted.forEach(this::checkSortable);
    facts.meetings.forEach(this::check);
    facts.readAsTime.forEach(this::checkReadableTime);
  }

  private void checkExact(Value value) {
    String from = value.roundedFrom();
    if (from != null) {
      problems.risk(
          at,
          Tag.INEXACT_DECIMAL,
          "%s calculates with %s in binary floating point, where 0.1 + 0.2 is not 0.3. Select the values and add them as BigDecimals, or store whole cents in a long. If rounding is acceptable, write CAST(%s AS REAL).",
          at,
          from,
          from);
    }
  }

  private void checkSortable(Value value) {
    if (value.isDecimalText()) {
      problems.risk(
          at,
          Tag.INEXACT_DECIMAL,
          "%s would compare %s as text, where 10 comes before 9. Write CAST(%s AS REAL), or use the query builder, which is exact.",
          at,
          value.name(),
          value.name());
    }
  }

  private void check(SqlFacts.Meeting meeting) {
    boolean orders = !meeting.operator().equals("=");
    // This is x in "a >= x" and "a < x", however they are written.
    Value threshold =
        Set.of(">=", "<").contains(meeting.operator()) ? meeting.right() : meeting.left();
    // As text too, only a negative number comes before 0. But 0.00 comes after it.
    boolean testsSign = threshold.name().equals("0");
    // Beside a column of numbers or a cast, SQLite turns the text into a number.
    boolean isNumeric =
        Stream.of(meeting.left(), meeting.right())
            .anyMatch(side -> !side.isText() && Form.of(side.type()) == Form.NUMBER);
    if (orders && !testsSign && !isNumeric) {
      checkSortable(meeting.left());
      checkSortable(meeting.right());
    }
    Form left = Form.of(typeOf(meeting.left()));
    Form right = Form.of(typeOf(meeting.right()));
    List<Form> both = List.of(left, right);
    // A day's text sorts just before the moments of that day, and a moment's before its zoned
    // forms.
    boolean isBound =
        orders
            && (both.contains(Form.DAY)
                ? both.contains(Form.MOMENT) || both.contains(Form.ZONED_MOMENT)
                : both.contains(Form.ZONED_MOMENT) && Form.of(typeOf(threshold)) == Form.MOMENT);
    if (left != right && !both.contains(Form.ANY) && !isBound) {
      problems.risk(
          at,
          Tag.STORED_FORM,
          "%s sets %s against %s, which is stored in another form. Give both the same Java type, or convert one in the SQL.",
          at,
          describe(meeting.left()),
          describe(meeting.right()));
    }
  }

  private void checkReadableTime(Value value) {
    JavaType type = typeOf(value);
    String name = nameOf(value);
    if (type.storage == Builtin.DATE || Form.of(type) == Form.ZONED_MOMENT) {
      problems.risk(
          at,
          Tag.STORED_FORM,
          "%s gives %s to a date function, which cannot read its stored form. For the moment in UTC, write %s.",
          at,
          describe(value),
          type.storage == Builtin.DATE
              ? name + " / 1000, 'unixepoch'"
              : "substr(" + name + ", 1, 29)");
    }
  }

  private JavaType typeOf(Value value) {
    return value.parameter() < 0 || arguments.isEmpty()
        ? value.type()
        : new JavaType(arguments.get(value.parameter()).type().description());
  }

  private String nameOf(Value value) {
    return value.parameter() < 0 ? value.name() : ":" + arguments.get(value.parameter()).name();
  }

  private String describe(Value value) {
    return nameOf(value) + " (" + typeOf(value).text.replaceFirst(" \\(.*", "") + ")";
  }
}
