package dev.coffer.room.compiler.read;

import dev.coffer.room.compiler.read.ConverterScope.Conversion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/**
 * Finds the shortest chain of converters between types. Where several are as short, it makes Room's
 * choice, since that decides how values are stored.
 *
 * <p>For example, with converters from Day to Date and from Date to Long, a Day is stored through a
 * chain of both.
 */
final class ConverterChains {
  private final Types types;
  private final List<Conversion> conversions;

  ConverterChains(ConverterScope scope) {
    this.types = scope.program().types;
    this.conversions = scope.conversions();
  }

  /** Returns a chain from any of the inputs to any of the outputs. */
  Optional<List<Conversion>> between(List<TypeMirror> inputs, List<TypeMirror> outputs) {
    List<TypeMirror> reached = new ArrayList<>();
    Deque<List<Conversion>> waiting = new ArrayDeque<>();
    for (TypeMirror input : inputs) {
      Optional<List<Conversion>> found = extend(List.of(), input, outputs, reached, waiting);
      if (found.isPresent()) {
        return found;
      }
    }
    reached.addAll(inputs);
    while (!waiting.isEmpty()) {
      List<Conversion> chain = waiting.remove();
      Optional<List<Conversion>> found = extend(chain, end(chain), outputs, reached, waiting);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /**
   * Takes one step of the breadth-first search. It queues each chain that is one converter longer
   * and leads to a type not yet reached, and returns one that ends in an output, if there is any.
   */
  private Optional<List<Conversion>> extend(
      List<Conversion> chain,
      TypeMirror input,
      List<TypeMirror> outputs,
      List<TypeMirror> reached,
      Deque<List<Conversion>> waiting) {
    List<List<Conversion>> longer =
        conversions.stream()
            .filter(each -> types.isAssignable(input, each.from()) && !isAmong(each.to(), reached))
            .sorted(Comparator.comparing(each -> !types.isSameType(input, each.from())))
            .map(each -> Stream.concat(chain.stream(), Stream.of(each)).toList())
            .toList();
    longer.forEach(each -> reached.add(end(each)));
    waiting.addAll(longer);
    return longer.stream()
        .filter(each -> isAmong(end(each), outputs))
        .findFirst()
        .or(
            () ->
                longer.stream()
                    .filter(
                        each ->
                            outputs.stream()
                                .anyMatch(output -> types.isAssignable(end(each), output)))
                    .findFirst());
  }

  /**
   * Returns the chain that undoes each step of another, or else any that leads back to {@code
   * type}.
   */
  Optional<List<Conversion>> back(List<Conversion> chain, TypeMirror type) {
    List<Conversion> reverse = new ArrayList<>();
    for (Conversion step : chain) {
      conversions.stream()
          .filter(
              each ->
                  types.isSameType(each.from(), step.to())
                      && types.isSameType(each.to(), step.from()))
          .findFirst()
          .ifPresent(each -> reverse.add(0, each));
    }
    return reverse.size() == chain.size() && types.isAssignable(end(reverse), type)
        ? Optional.of(reverse)
        : between(List.of(end(chain)), List.of(type));
  }

  boolean isAmong(TypeMirror type, List<TypeMirror> others) {
    return others.stream().anyMatch(other -> types.isSameType(type, other));
  }

  static TypeMirror end(List<Conversion> chain) {
    return chain.get(chain.size() - 1).to();
  }
}
