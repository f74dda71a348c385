package dev.coffer.internal.expression;

import java.util.ArrayList;
import java.util.List;

/** For the immutable lists inside conditions, joins and selections. */
public final class Lists {
  private Lists() {}

  /** Returns a copy with one more element. */
  public static <E> List<E> plus(List<E> list, E element) {
    List<E> longer = new ArrayList<>(list);
    longer.add(element);
    return longer;
  }
}
