package dev.coffer.salvage.internal;

import java.io.IOException;
import java.util.BitSet;

/** Walks b-trees, and enters no page twice. */
final class TreeWalk {
  /** SQLite allows half of this. */
  static final int DEEPEST = 40;

  /** Hears of what a walk finds. */
  interface Visitor {
    /** Gets a cell that has a record. */
    void row(Page page, Page.Cell cell) throws IOException;

    /** Gets the keys of a part that is lost or damaged. */
    default void gap(long first, long last) {}
  }

  final BitSet entered = new BitSet();
  private final Pages pages;
  private final Runnable onPage;

  TreeWalk(Pages pages, Runnable onPage) {
    this.pages = pages;
    this.onPage = onPage;
  }

  void walk(int root, boolean hasRowids, Visitor visitor) throws IOException {
    walk(root, hasRowids, Long.MIN_VALUE, Long.MAX_VALUE, 0, visitor);
  }

  private void walk(
      int number, boolean hasRowids, long first, long last, int depth, Visitor visitor)
      throws IOException {
    Page page =
        depth < DEEPEST && pages.has(number) && !entered.get(number) ? pages.page(number) : null;
    if (page == null || page.hasRowids != hasRowids || !isMostlyWithin(page, first, last)) {
      visitor.gap(first, last);
      return;
    }
    entered.set(number);
    onPage.run();
    if (!page.isLeaf && !page.isSound()) {
      visitor.gap(first, last);
    }
    long next = first;
    for (Page.Cell cell : page.cells) {
      boolean inOrder = !hasRowids || (cell.rowid >= next && cell.rowid <= last);
      if (!page.isLeaf) {
        walk(
            cell.child,
            hasRowids,
            next,
            hasRowids && inOrder ? cell.rowid : last,
            depth + 1,
            visitor);
        next = hasRowids && inOrder && cell.rowid < last ? cell.rowid + 1 : next;
      }
      if (inOrder && (page.isLeaf || !hasRowids)) {
        visitor.row(page, cell);
      }
    }
    if (!page.isLeaf) {
      walk(page.lastChild, hasRowids, next, last, depth + 1, visitor);
    }
  }

  /** A page with other keys than its parent expects has been written to the wrong place. */
  private static boolean isMostlyWithin(Page page, long first, long last) {
    int outside = 0;
    for (Page.Cell cell : page.cells) {
      outside += page.hasRowids && (cell.rowid < first || cell.rowid > last) ? 1 : 0;
    }
    return 2 * outside <= page.cells.size();
  }
}
