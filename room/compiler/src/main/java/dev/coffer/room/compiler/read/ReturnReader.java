package dev.coffer.room.compiler.read;

import dev.coffer.compiler.read.Program;
import dev.coffer.room.compiler.model.ReturnForm;
import dev.coffer.room.compiler.model.ReturnForm.Container;
import dev.coffer.room.compiler.model.RowForm;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reads the return type of a method that gives rows. */
final class ReturnReader {
  private static final String GUAVA = "com.google.common.";
  private static final Map<String, Container> CONTAINERS =
      Map.ofEntries(
          Map.entry("java.util.List", Container.LIST),
          Map.entry("java.util.Optional", Container.OPTIONAL),
          Map.entry("java.util.Map", Container.MAP),
          Map.entry(GUAVA + "base.Optional", Container.GUAVA_OPTIONAL),
          Map.entry(GUAVA + "collect.ImmutableList", Container.GUAVA_LIST),
          Map.entry(GUAVA + "collect.ImmutableMap", Container.GUAVA_MAP),
          Map.entry(GUAVA + "collect.ImmutableListMultimap", Container.GUAVA_MULTIMAP),
          Map.entry(GUAVA + "collect.ImmutableSetMultimap", Container.GUAVA_MULTIMAP),
          Map.entry("androidx.collection.ArrayMap", Container.ANDROID_MAP),
          Map.entry("androidx.collection.LongSparseArray", Container.ANDROID_MAP),
          Map.entry("androidx.collection.SparseArrayCompat", Container.ANDROID_MAP));

  private final RoomScope scope;
  private final Program program;
  private final RowFormReader rows;

  ReturnReader(RoomScope scope, RowFormReader rows) {
    this.scope = scope;
    this.program = scope.program();
    this.rows = rows;
  }

  Optional<ReturnForm> read(Wrappers.Unwrapped returned) {
    TypeMirror payload = returned.payload();
    if (payload.getKind() == TypeKind.VOID || program.is(payload, Void.class)) {
      return scope.cannotReturn(payload, "Its statement gives rows. Return them.");
    }
    if (program.rawName(payload).equals("android.database.Cursor")) {
      return Optional.of(new ReturnForm(returned.wrapper(), payload, Container.CURSOR, null));
    }
    boolean generic =
        payload instanceof DeclaredType declared && !declared.getTypeArguments().isEmpty();
    Container container =
        returned.pages()
            ? Container.PAGES
            : payload instanceof ArrayType array
                    && array.getComponentType().getKind() != TypeKind.BYTE
                ? Container.ARRAY
                : generic
                    ? CONTAINERS.getOrDefault(program.rawName(payload), Container.FIRST)
                    : Container.FIRST;
    Optional<RowForm> form =
        switch (container) {
          case PAGES, FIRST -> rows.read(payload, "");
          case ARRAY -> rows.read(((ArrayType) payload).getComponentType(), "");
          case MAP, GUAVA_MAP, GUAVA_MULTIMAP, ANDROID_MAP ->
              map(payload, container == Container.GUAVA_MULTIMAP, true);
          default -> rows.read(program.argument(payload, 0), "");
        };
    return form.map(found -> new ReturnForm(returned.wrapper(), payload, container, found));
  }

  private Optional<RowForm> map(TypeMirror type, boolean multimap, boolean outermost) {
    boolean sparse = ((DeclaredType) type).getTypeArguments().size() == 1;
    TypeMirror key =
        !sparse
            ? program.argument(type, 0)
            : program.types.getPrimitiveType(
                program.rawName(type).contains("Long") ? TypeKind.LONG : TypeKind.INT);
    TypeMirror value = program.argument(type, sparse ? 0 : 1);
    boolean generic =
        !multimap
            && value instanceof DeclaredType declared
            && !declared.getTypeArguments().isEmpty();
    boolean collected =
        generic && program.rawName(value).matches("java\\.util\\.(List|Set|Collection)");
    RowForm.Holder holder =
        collected && program.is(value, Set.class)
            ? RowForm.Holder.SET
            : collected || multimap ? RowForm.Holder.LIST : RowForm.Holder.ONE;
    Optional<RowForm> values =
        generic && program.is(value, Map.class)
            ? map(value, false, false)
            : part(collected ? program.argument(value, 0) : value, "valueColumn");
    return part(key, outermost ? "keyColumn" : "")
        .flatMap(keys -> values.map(found -> new RowForm.Grouped(keys, holder, found)));
  }

  /**
   * Reads a map's keys or values. If they are single values, {@code @MapColumn} or an attribute of
   * {@code @MapInfo} names their column.
   */
  private Optional<RowForm> part(TypeMirror type, String attribute) {
    String name =
        RoomAnnotation.on(type, "MapColumn")
            .map(annotation -> annotation.text("columnName"))
            .or(
                () ->
                    RoomAnnotation.on(scope.method(), "MapInfo")
                        .map(annotation -> annotation.text(attribute)))
            .orElse("");
    return rows.read(type, name)
        .flatMap(
            form ->
                form instanceof RowForm.OneColumn && name.isEmpty()
                    ? scope.cannotReturn(type, "In a map, name its column with @MapColumn.")
                    : Optional.of(form));
  }
}
