package dev.coffer.room.compiler.model;

import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.Shape;
import java.util.List;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** What an abstract method of a Room DAO does. */
public sealed interface RoomCall extends DaoMethod.Body {
  ReturnForm result();

  /**
   * A {@code @Query}. {@code texts} are the pieces of SQL around its arguments, so there is one
   * more text than there are arguments.
   */
  record Declared(
      List<String> texts, List<DaoMethod.Argument> arguments, boolean writes, ReturnForm result)
      implements RoomCall {}

  /** A {@code @RawQuery}. */
  record Raw(List<String> observedTables, ReturnForm result) implements RoomCall {}

  /**
   * An {@code @Insert}, {@code @Update}, {@code @Delete} or {@code @Upsert}. {@code verb} is that
   * name, and {@code rule} the SQL word for conflicts, or empty.
   */
  record Shortcut(String verb, String rule, List<Written> parameters, ReturnForm result)
      implements RoomCall {}

  /**
   * A parameter that holds objects to write. {@code own} describes their fields if the DAO needs a
   * mapping of its own for them, and is null if the table's mapping serves. {@code zeroIsNew} is
   * the column in which 0 asks for a generated key, or empty. A row is found by the columns of
   * {@code key}.
   */
  record Written(
      String name,
      boolean several,
      TypeMirror type,
      RoomTableOrView table,
      @Nullable Shape own,
      String zeroIsNew,
      List<String> key) {}
}
