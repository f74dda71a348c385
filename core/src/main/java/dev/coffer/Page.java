package dev.coffer;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One page of a query's rows. Immutable. */
public final class Page<R extends @Nullable Object> {
  private final List<R> items;
  private final int number;
  private final int size;
  private final long total;

  /** Makes a page. Queries do that; a program may, for its tests. */
  public Page(List<R> items, int number, int size, long total) {
    this.items = Collections.unmodifiableList(items);
    this.number = number;
    this.size = size;
    this.total = total;
  }

  /** Returns this page's rows. */
  public List<R> items() {
    return items;
  }

  /** Returns this page's number, from 1. */
  public int number() {
    return number;
  }

  /** Returns the number of rows on all pages. */
  public long total() {
    return total;
  }

  /** Returns the number of pages that have rows. */
  public long pageCount() {
    return (total + size - 1) / size;
  }

  /** Returns whether a later page has rows. */
  public boolean hasNext() {
    return number < pageCount();
  }
}
