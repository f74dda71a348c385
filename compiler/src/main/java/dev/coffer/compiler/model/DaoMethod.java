package dev.coffer.compiler.model;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * A method that generated code must implement or override.
 *
 * @param signature its types as a member of the DAO, with type arguments filled in
 * @param names the names of its parameters
 * @param body what it does
 * @param delivery how its result reaches the caller
 */
public record DaoMethod(
    ExecutableElement element,
    ExecutableType signature,
    List<String> names,
    Body body,
    Delivery delivery) {
  /**
   * Names the continuation of a suspend function {@code $completion}, so that the generated code is
   * the same whether or not a class file has kept Kotlin's name for it.
   */
  public DaoMethod {
    if (delivery.kind() == Delivery.Kind.SUSPEND) {
      names =
          Stream.concat(names.stream().limit(names.size() - 1L), Stream.of("$completion")).toList();
    }
  }

  /** What a method does. The processor for Room's annotations adds kinds of its own. */
  public interface Body {}

  /** Passes a method of {@code Dao} on to the table's own DAO. */
  public record Delegated() implements Body {}

  /** Runs the inherited body in a transaction. */
  public record Transactional() implements Body {}

  /**
   * Runs a SQL statement. {@code texts} are the pieces of SQL before, between and after the {@code
   * arguments}, so there is one more text than there are arguments.
   */
  public record Statement(List<String> texts, List<Argument> arguments, ResultModel outcome)
      implements Body {
    /** Returns the statement with a question mark for each argument. */
    public String sql() {
      return String.join("?", texts);
    }

    public boolean writes() {
      return dev.coffer.internal.sql.Statement.of(sql()).kind
          != dev.coffer.internal.sql.Statement.Kind.QUERY;
    }
  }

  /**
   * Inserts, updates or deletes the entities in the method's only parameter. {@code annotation} is
   * its {@code @Insert}, {@code @Update} or {@code @Delete}, and {@code form} says what it returns.
   */
  public record Entities(
      Annotation annotation, ListedTable table, Plurality plurality, ResultModel.Form form)
      implements Body {}

  /** A parameter at one place in a statement. */
  public record Argument(String name, ValueType type, Plurality plurality) {}

  /** Whether a parameter holds one value or several, and in which kind of container. */
  public enum Plurality {
    ONE,
    ITERABLE,
    ARRAY,
    PRIMITIVE_ARRAY
  }

  /**
   * How the result reaches the caller: directly, or through a {@code Call} or a {@code Live}.
   *
   * @param adapter the method that turns the {@code Call} or {@code Live} into the return type, or
   *     null if none is needed
   * @param payload the result's type without its wrapper, such as {@code Note} for {@code
   *     Call<Note>}
   */
  public record Delivery(Kind kind, @Nullable ExecutableElement adapter, TypeMirror payload) {
    /** Whether the result is returned as it is, or in which wrapper. */
    public enum Kind {
      DIRECT,
      CALL,
      LIVE,
      /** A call whose result goes to the continuation, which is the last parameter. */
      SUSPEND
    }
  }
}
