package dev.coffer.compiler.read;

import dev.coffer.Call;
import dev.coffer.Live;
import dev.coffer.annotation.Adapter;
import dev.coffer.compiler.model.DaoMethod;
import dev.coffer.compiler.model.Generated;
import dev.coffer.compiler.report.Tag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Works out from a DAO method's return type how its result is delivered: directly, as a {@code
 * Call} or a {@code Live}, or through one of the database's {@code @Adapter} methods.
 *
 * <p>For example, {@code LiveData<List<Note>>} matches an adapter from {@code Live<T>} to {@code
 * LiveData<T>}, which makes {@code List<Note>} the type to read from the rows.
 */
public final class Adapters {
  /** The advice that {@link #moduleFor} gives, keyed by the start of a return type's name. */
  private static final Map<String, String> MODULES =
      Map.of(
          "java.util.concurrent.Completa",
          "coffer-futures and name FutureAdapters",
          "java.util.concurrent.CompletionStage",
          "coffer-futures and name FutureAdapters",
          "io.reactivex.rxjava3.",
          "coffer-rxjava3 and name RxJava3Adapters",
          "androidx.lifecycle.",
          "coffer-livedata and name LiveDataAdapters");

  private final Program program;
  private final List<ExecutableElement> methods = new ArrayList<>();

  Adapters(Program program, List<TypeMirror> classes, TypeElement database) {
    this.program = program;
    // The coroutine adapters apply without being listed in @Database, as suspend functions do. They
    // come last, so that a program's own adapter for Flow wins.
    Stream<TypeMirror> implied =
        Stream.ofNullable(program.elements.getTypeElement(Generated.COROUTINES.canonicalName()))
            .map(TypeElement::asType);
    for (TypeMirror type : Stream.concat(classes.stream(), implied).toList()) {
      List<ExecutableElement> found =
          program.types.asElement(type) instanceof TypeElement owner
              ? ElementFilter.methodsIn(owner.getEnclosedElements()).stream()
                  .filter(method -> method.getAnnotation(Adapter.class) != null)
                  .toList()
              : List.of();
      if (found.isEmpty()) {
        program.problems.error(
            database,
            Tag.BAD_ADAPTER,
            "%s has no @Adapter method. Add one, or take the class off the adapters of %s.",
            type,
            database);
      }
      for (ExecutableElement method : found) {
        if (isWellFormed(method)) {
          methods.add(method);
        } else {
          program.problems.error(
              method,
              Tag.BAD_ADAPTER,
              "%s must be static and not private, take one Call<T> or Live<T>, and return a class.",
              method);
        }
      }
    }
  }

  /**
   * Returns those of Coffer's own adapters that are on the class path. This is for a Room database,
   * whose annotation cannot list adapters.
   */
  public static Adapters allOnClassPath(Program program, TypeElement database) {
    return new Adapters(
        program,
        Stream.of(
                "futures.FutureAdapters",
                "rxjava2.RxJava2Adapters",
                "rxjava3.RxJava3Adapters",
                "livedata.LiveDataAdapters")
            .flatMap(
                name -> Stream.ofNullable(program.elements.getTypeElement("dev.coffer." + name)))
            .map(TypeElement::asType)
            .toList(),
        database);
  }

  private boolean isWellFormed(ExecutableElement method) {
    return method.getModifiers().contains(Modifier.STATIC)
        && !method.getModifiers().contains(Modifier.PRIVATE)
        && method.getReturnType().getKind() == TypeKind.DECLARED
        && method.getParameters().size() == 1
        && kindOf(method.getParameters().get(0).asType()) != DaoMethod.Delivery.Kind.DIRECT;
  }

  private DaoMethod.Delivery.Kind kindOf(TypeMirror type) {
    if (!(type instanceof DeclaredType declared) || declared.getTypeArguments().isEmpty()) {
      return DaoMethod.Delivery.Kind.DIRECT;
    }
    return program.is(type, Call.class)
        ? DaoMethod.Delivery.Kind.CALL
        : program.is(type, Live.class)
            ? DaoMethod.Delivery.Kind.LIVE
            : DaoMethod.Delivery.Kind.DIRECT;
  }

  /**
   * Returns how a method with this signature delivers its result. If two adapters produce its
   * return type, a read uses the one that takes a {@code Live}, and a write the one that takes a
   * {@code Call}.
   */
  DaoMethod.Delivery deliveryOf(ExecutableType signature, boolean writes) {
    if (SuspendFunction.isOf(program, signature)) {
      return SuspendFunction.delivery(program, signature);
    }
    TypeMirror returned = signature.getReturnType();
    if (kindOf(returned) != DaoMethod.Delivery.Kind.DIRECT) {
      return new DaoMethod.Delivery(kindOf(returned), null, program.argument(returned, 0));
    }
    List<DaoMethod.Delivery> matches = new ArrayList<>();
    for (ExecutableElement adapter : methods) {
      Map<Element, TypeMirror> bound = new HashMap<>();
      if (!unify(adapter.getReturnType(), returned, bound)) {
        continue;
      }
      TypeMirror source = adapter.getParameters().get(0).asType();
      TypeMirror payload = program.argument(source, 0);
      if (payload instanceof TypeVariable variable) {
        payload = bound.getOrDefault(variable.asElement(), program.types.getNoType(TypeKind.VOID));
      } else if (payload instanceof DeclaredType generic && !generic.getTypeArguments().isEmpty()) {
        payload =
            program.types.getDeclaredType(
                (TypeElement) generic.asElement(),
                generic.getTypeArguments().stream()
                    .map(each -> bound.getOrDefault(program.types.asElement(each), each))
                    .toArray(TypeMirror[]::new));
      }
      matches.add(
          new DaoMethod.Delivery(
              kindOf(source),
              adapter,
              payload instanceof WildcardType ? program.types.getNoType(TypeKind.VOID) : payload));
    }
    return matches.stream()
        .min(
            Comparator.comparing(match -> (match.kind() == DaoMethod.Delivery.Kind.LIVE) == writes))
        .orElse(new DaoMethod.Delivery(DaoMethod.Delivery.Kind.DIRECT, null, returned));
  }

  /**
   * Returns whether {@code type} matches {@code pattern}, and adds to {@code bound} the type that
   * each of the pattern's type variables stands for.
   */
  private boolean unify(TypeMirror pattern, TypeMirror type, Map<Element, TypeMirror> bound) {
    if (pattern instanceof TypeVariable variable) {
      return program.types.isSameType(
          bound.computeIfAbsent(variable.asElement(), key -> type), type);
    }
    if (!(pattern instanceof DeclaredType general) || !(type instanceof DeclaredType given)) {
      return program.types.isSameType(pattern, type);
    }
    return general.asElement().equals(given.asElement())
        && general.getTypeArguments().size() == given.getTypeArguments().size()
        && IntStream.range(0, given.getTypeArguments().size())
            .allMatch(
                i ->
                    unify(
                        general.getTypeArguments().get(i), given.getTypeArguments().get(i), bound));
  }

  /**
   * Returns the words of an error message that name the module and the adapter class for a type, or
   * null if Coffer has no adapter for it.
   */
  static @Nullable String moduleFor(String type) {
    return MODULES.entrySet().stream()
        .filter(module -> type.startsWith(module.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(
            type.startsWith("io.reactivex.") ? "coffer-rxjava2 and name RxJava2Adapters" : null);
  }
}
