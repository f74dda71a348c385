package dev.coffer.compiler.model;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** A method to implement. {@code names} are its parameters' names. */
public record DaoMethod(
    ExecutableElement element,
    ExecutableType signature,
    List<String> names,
    Body body,
    Delivery delivery) {
  /** A continuation gets one name, whether or not a class file has kept Kotlin's. */
  public DaoMethod {
    if (delivery.kind() == Delivery.Kind.SUSPEND) {
      names =
          Stream.concat(names.stream().limit(names.size() - 1L), Stream.of("$completion")).toList();
    }
  }

  /** What a method does. A reader of other annotations may add its own kinds. */
  public interface Body {}

  /** Passes a method of {@code Dao} on to the table's own DAO. */
  public record Delegated() implements Body {}

  /** Runs the inherited body in a transaction. */
  public record Transactional() implements Body {}

  /** Runs a statement. There is one more text than there are arguments. */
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

  /** Writes the entities of the one parameter. {@code annotation} is Insert, Update or Delete. */
  public record Entities(
      Annotation annotation, ListedTable table, Plurality plurality, ResultModel.Form form)
      implements Body {}

  /** A parameter at one place in a statement. */
  public record Argument(String name, ValueType type, Plurality plurality) {}

  /** How many values a parameter holds, and in what. */
  public enum Plurality {
    ONE,
    ITERABLE,
    ARRAY,
    PRIMITIVE_ARRAY
  }

  /**
   * How the result gets to the caller: at once, or as a call or live query, perhaps through an
   * adapter.
   */
  public record Delivery(Kind kind, @Nullable ExecutableElement adapter, TypeMirror payload) {
    /** What the method, or its adapter, is given. */
    public enum Kind {
      DIRECT,
      CALL,
      LIVE,
      /** A call whose result goes to the continuation, which is the last parameter. */
      SUSPEND
    }
  }
}
