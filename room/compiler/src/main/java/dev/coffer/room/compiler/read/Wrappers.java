package dev.coffer.room.compiler.read;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.read.Program;
import dev.coffer.room.compiler.model.ReturnForm.Wrapper;
import dev.coffer.room.compiler.model.RuntimeNames;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Recognizes the return types that deliver a result later or repeatedly: LiveData, RxJava's types,
 * Guava's futures and Paging's sources.
 */
final class Wrappers {
  private static final Pattern RX =
      Pattern.compile(
          "io\\.reactivex\\.(rxjava3\\.core\\.)?(Flowable|Observable|Single|Maybe|Completable)");

  /** A return type taken apart. {@code pages} says that the payload is one row of a paged query. */
  record Unwrapped(Wrapper wrapper, TypeMirror payload, boolean pages) {}

  private Wrappers() {}

  /**
   * Splits a return type into its wrapper and the type inside, such as LiveData and {@code
   * List<Note>}. Returns nothing if an error has been reported.
   */
  static Optional<Unwrapped> unwrap(RoomScope scope, TypeMirror type) {
    Program program = scope.program();
    String name = program.rawName(type);
    if (name.startsWith("kotlinx.coroutines.")
        || scope.method().getParameters().stream()
            .anyMatch(
                each -> program.rawName(each.asType()).equals("kotlin.coroutines.Continuation"))) {
      return scope.cannotReturn(
          type,
          "coffer-room has no suspend functions and no Flow. Give this DAO Coffer's own annotations, and add coffer-coroutines.");
    }
    if (name.matches("androidx\\.paging\\..+PagingSource")) {
      return scope.cannotReturn(
          type, "Return a PagingSource<Integer, T>, which every Pager takes.");
    }
    // A Publisher is a Flowable of whichever RxJava the app has.
    Matcher rx =
        RX.matcher(
            !name.equals("org.reactivestreams.Publisher")
                ? name
                : has(program, "io.reactivex.Flowable")
                    ? "io.reactivex.Flowable"
                    : "io.reactivex.rxjava3.core.Flowable");
    Wrapper wrapper =
        rx.matches()
            ? ofRx(program, rx.group(1) != null, rx.group(2))
            : switch (name) {
              case "androidx.lifecycle.LiveData" ->
                  around(RuntimeNames.spi("RoomLiveData"), "of", "", true);
              case "com.google.common.util.concurrent.ListenableFuture" ->
                  around(RuntimeNames.spi("RoomFutures"), "of", "", false);
              case "androidx.paging.PagingSource" ->
                  around(Generated.PAGING_SOURCES, "of", "", true);
              case "androidx.paging.DataSource.Factory" ->
                  around(Generated.DATA_SOURCES, "of", "", true);
              case "androidx.paging.PositionalDataSource" ->
                  new Wrapper(
                      CodeBlock.of("($T) $T.of(", type, Generated.DATA_SOURCES),
                      CodeBlock.of(").create()"),
                      true);
              default -> Wrapper.NONE;
            };
    if (wrapper.equals(Wrapper.NONE) || name.endsWith(".Completable")) {
      return Optional.of(
          new Unwrapped(
              wrapper,
              wrapper.equals(Wrapper.NONE) ? type : program.types.getNoType(TypeKind.VOID),
              false));
    }
    int arguments = ((DeclaredType) type).getTypeArguments().size();
    if (arguments == 0
        || (arguments == 2 && !program.is(program.argument(type, 0), Integer.class))) {
      return scope.cannotReturn(
          type, "Give it its type arguments. The key of a paged query is Integer.");
    }
    return Optional.of(
        new Unwrapped(
            wrapper, program.argument(type, arguments - 1), name.startsWith("androidx.paging.")));
  }

  private static Wrapper ofRx(Program program, boolean rxJava3, String kind) {
    // If Room's own EmptyResultSetException is on the class path, the app catches that one.
    String roomsException =
        rxJava3
            ? "androidx.room.rxjava3.EmptyResultSetException"
            : "androidx.room.EmptyResultSetException";
    String noRow =
        kind.equals("Single")
            ? ", "
                + (has(program, roomsException)
                    ? roomsException
                    : "dev.coffer.room.EmptyResultSetException")
                + "::new"
            : "";
    return around(
        RuntimeNames.spi(rxJava3 ? "RoomRxJava3" : "RoomRxJava2"),
        kind.toLowerCase(Locale.ROOT),
        noRow,
        kind.matches("Flowable|Observable"));
  }

  private static boolean has(Program program, String type) {
    return program.elements.getTypeElement(type) != null;
  }

  private static Wrapper around(ClassName owner, String method, String more, boolean observes) {
    return new Wrapper(CodeBlock.of("$T.$L(", owner, method), CodeBlock.of("$L)", more), observes);
  }
}
