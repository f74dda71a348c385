package dev.coffer.salvage.internal;

import dev.coffer.StorageException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a plain file without SQLite. It walks each table from its root, and then looks
 * at the pages that are neither reached that way nor free.
 *
 * <p>For example, the page that lists 200 leaves of the table note is lost. The walk notes that
 * keys 1 to 8,000 are missing. Each of those leaves has such keys and records of that table's form,
 * so its rows go there. If they would suit two tables, they go to neither.
 */
final class PageReader {
  private static final int PAGES_PER_REPORT = 256;

  private final Pages pages;
  private final Draft draft;
  private final Tally.Listener listener;
  private final Records records;
  private final TreeWalk walk;
  private final Layout layout = new Layout();
  private long done;

  private PageReader(Pages pages, Draft draft, Tally.Listener listener) {
    this.pages = pages;
    this.draft = draft;
    this.listener = listener;
    records = new Records(pages);
    walk = new TreeWalk(pages, this::notePage);
  }

  /** {@code expected} serves where the file has lost its own list of tables, and Coffer's too. */
  static void read(File damaged, Layout expected, Draft draft, Tally.Listener listener) {
    try (RandomAccessFile file = new RandomAccessFile(damaged, "r");
        Log log = new Log(damaged)) {
      new PageReader(new Pages(file, log), draft, listener).read(expected);
    } catch (IOException e) {
      throw new StorageException(
          "Cannot read " + damaged + ". Check its permissions and the disk. Nothing was changed.",
          e);
    }
  }

  private void notePage() {
    if (++done % PAGES_PER_REPORT == 0) {
      listener.read(done, pages.count);
    }
  }

  private void read(Layout expected) throws IOException {
    layout.version = pages.header == null ? 0 : pages.header.getInt(60);
    if (!readSchema()) {
      searchSchema(expected);
    }
    draft.begin(layout);
    for (Tree tree : layout.trees) {
      walk.walk(tree.root, tree.hasRowids(), into(tree));
    }
    walk.entered.or(FreeList.of(pages, walk.entered));
    readUnreached(findTops());
    // What is left lies in a circle, or below a page that is damaged.
    BitSet rest = new BitSet();
    rest.set(1, pages.count + 1);
    readUnreached(rest);
    draft.end(layout);
    listener.read(pages.count, pages.count);
  }

  /** Returns false if part of sqlite_master is lost. */
  private boolean readSchema() throws IOException {
    Tree master = new Tree("", 1);
    Page first = pages.page(1);
    walk.walk(
        1,
        true,
        new TreeWalk.Visitor() {
          @Override
          public void row(Page page, Page.Cell cell) throws IOException {
            Records.Row row = records.read(page, cell);
            if (row == null || row.doubtful || !layout.add(row.values)) {
              gap(0, 0);
            }
          }

          @Override
          public void gap(long from, long to) {
            master.noteGap(from, to);
          }
        });
    return !master.lacks(0) && first != null && first.isSound();
  }

  /** Looks through the whole file for the rest of sqlite_master, and for Coffer's record of it. */
  private void searchSchema(Layout expected) throws IOException {
    BitSet free = FreeList.of(pages, walk.entered);
    Records search = new Records(pages);
    Layout recorded = expected;
    for (int number = 2; number <= pages.count; number++) {
      Page page = free.get(number) || walk.entered.get(number) ? null : pages.page(number);
      if (page == null || !page.isLeaf || !page.hasRowids) {
        continue;
      }
      for (Page.Cell cell : page.cells) {
        long[] types = search.types(page, cell);
        Records.Row row =
            types != null && types.length == 5 && Records.isText(types[0])
                ? search.read(page, cell)
                : null;
        if (row != null && !row.doubtful) {
          Layout found = Layout.recordedIn(row.values);
          recorded = found == null ? recorded : found;
          if (layout.add(row.values)) {
            walk.entered.set(number);
          }
        }
      }
    }
    boolean rootsHold = rootsHold(recorded, free);
    for (Tree tree : recorded.trees) {
      tree.root = rootsHold ? tree.root : 0;
      tree.isUncertain |=
          recorded.equals(expected) && layout.version != 0 && layout.version != expected.version;
    }
    layout.complete(recorded);
  }

  /** Another program may have moved the roots by a VACUUM, and a sound file may have others. */
  private boolean rootsHold(Layout recorded, BitSet free) throws IOException {
    for (Tree tree : recorded.trees) {
      Page root = pages.page(tree.root);
      Page leaf = leafBelow(root);
      if (free.get(tree.root)
          || (root != null && root.hasRowids != tree.hasRowids())
          || (leaf != null && !leaf.cells.isEmpty() && fit(tree, leaf) == Tree.Fit.NONE)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Page leafBelow(@Nullable Page top) throws IOException {
    Page page = top;
    for (int depth = 0; page != null && !page.isLeaf && depth < TreeWalk.DEEPEST; depth++) {
      Page below = pages.page(page.lastChild);
      for (int i = 0; below == null && i < page.cells.size(); i++) {
        below = pages.page(page.cells.get(i).child);
      }
      page = below;
    }
    return page != null && page.isLeaf ? page : null;
  }

  /** Returns the pages that have not been reached, and to which no other such page leads. */
  private BitSet findTops() throws IOException {
    BitSet tops = new BitSet();
    BitSet children = new BitSet();
    for (int number = walk.entered.nextClearBit(2);
        number <= pages.count;
        number = walk.entered.nextClearBit(number + 1)) {
      Page page = pages.page(number);
      if (page != null && page.isSound()) {
        tops.set(number);
        for (Page.Cell cell : page.cells) {
          children.set(pages.has(cell.child) ? cell.child : 0);
        }
        children.set(pages.has(page.lastChild) ? page.lastChild : 0);
      }
    }
    tops.andNot(children);
    return tops;
  }

  private void readUnreached(BitSet numbers) throws IOException {
    for (int number = numbers.nextSetBit(2); number > 0; number = numbers.nextSetBit(number + 1)) {
      Page page = walk.entered.get(number) ? null : pages.page(number);
      if (page != null && (page.isLeaf || page.isSound())) {
        Tree owner = ownerOf(page);
        walk.walk(number, page.hasRowids, owner == null ? this::keepUnplaced : into(owner));
      }
    }
  }

  /** Returns the one tree that lacks such rows, or null. */
  private @Nullable Tree ownerOf(Page top) throws IOException {
    Page leaf = leafBelow(top);
    if (leaf == null) {
      return null;
    }
    List<Tree> best = new ArrayList<>();
    Tree.Fit bestFit = Tree.Fit.SHORT;
    for (Tree tree : layout.trees) {
      boolean isMissed = !leaf.cells.isEmpty() && tree.lacks(leaf.cells.get(0).rowid);
      Tree.Fit fit =
          isMissed && tree.hasRowids() == top.hasRowids ? fit(tree, leaf) : Tree.Fit.NONE;
      if (fit.compareTo(bestFit) > 0) {
        best.clear();
        bestFit = fit;
      }
      if (fit == bestFit) {
        best.add(tree);
      }
    }
    return best.size() == 1 ? best.get(0) : null;
  }

  private Tree.Fit fit(Tree tree, Page leaf) throws IOException {
    Tree.Fit best = Tree.Fit.NONE;
    for (Page.Cell cell : leaf.cells) {
      long[] types = records.types(leaf, cell);
      Tree.Fit fit = types == null ? null : tree.fit(types);
      if (fit == Tree.Fit.NONE) {
        return fit;
      }
      best = fit != null && fit.compareTo(best) > 0 ? fit : best;
    }
    return best;
  }

  private TreeWalk.Visitor into(Tree tree) {
    return new TreeWalk.Visitor() {
      @Override
      public void row(Page page, Page.Cell cell) throws IOException {
        Records.Row row = draft.wants(tree) ? records.read(page, cell) : null;
        if (row != null
            && (row.doubtful || !draft.takes(tree) || row.values.size() > tree.stored.size())) {
          draft.addUnplaced(cell.rowid, row.values);
        } else if (row != null) {
          draft.add(tree, cell.rowid, row.values);
        }
      }

      @Override
      public void gap(long first, long last) {
        tree.noteGap(first, last);
      }
    };
  }

  /** What has no rowids is most likely an index, and of no use. */
  private void keepUnplaced(Page page, Page.Cell cell) throws IOException {
    Records.Row row = page.hasRowids || mayBeOfTable(page, cell) ? records.read(page, cell) : null;
    if (row != null) {
      draft.addUnplaced(cell.rowid, row.values);
    }
  }

  private boolean mayBeOfTable(Page page, Page.Cell cell) throws IOException {
    long[] types = records.types(page, cell);
    for (Tree tree : layout.trees) {
      if (types != null
          && draft.wants(tree)
          && !tree.hasRowids()
          && tree.lacks(0)
          && tree.fit(types) == Tree.Fit.EXACT) {
        return true;
      }
    }
    return false;
  }
}
