package dev.coffer.internal.migration.run;

import dev.coffer.internal.schema.IndexDef;
import dev.coffer.internal.schema.TableDef;
import java.util.List;

/**
 * Gives a table another definition, and its rows the values that go with it. A column that the file
 * has and this does not mention is carried along.
 */
public final class TableChange extends Operation {
  /**
   * The cheapest way that can work. The table is rebuilt if it does not, or if a value converts.
   */
  public enum Way {
    /** The definition stays as it is. */
    CONVERT,
    /** Only names change, and only of columns that are in no rule. */
    RENAME,
    EDIT,
    /** An edit that brings a check, which the rows have to pass. */
    EDIT_CHECKS,
    REBUILD,
    /** A rebuild in which SQLite converts what it can, and leaves the other values as they are. */
    RETYPE
  }

  public final Way way;

  /** The table's name before this plan, which a fill may use. */
  final String formerName;

  final TableDef target;

  /** One for each column of the target. */
  final List<ColumnSource> sources;

  final List<String> dropped;

  /** The indexes that the table has afterwards. Unless it is rebuilt, it has them already. */
  final List<IndexDef> indexes;

  public TableChange(
      String description,
      Way way,
      String formerName,
      TableDef target,
      List<ColumnSource> sources,
      List<String> dropped,
      List<IndexDef> indexes) {
    super(description);
    this.way = way;
    this.formerName = formerName;
    this.target = target;
    this.sources = sources;
    this.dropped = dropped;
    this.indexes = indexes;
  }

  TableChange(String description, PlanText in) {
    this(
        description,
        Way.valueOf(in.next()),
        in.next(),
        in.nextTable(),
        in.nextAll(any -> new ColumnSource(in.next(), in.next(), in.nextConversion())),
        in.nextList(),
        in.nextAll(PlanText::nextIndex));
  }

  @Override
  void write(PlanText out) {
    out.add(way.name(), formerName).add(target);
    out.addAll(sources, source -> out.add(source.name, source.fill).add(source.conversion));
    out.addList(dropped).addAll(indexes, out::add);
  }

  @Override
  boolean run(Runner runner) {
    OldRows rows = new OldRows(runner.session, this);
    if (way == Way.CONVERT && !rows.converts()) {
      return false;
    }

    runner.requireForeignKeysOff(description);
    boolean rebuilds = way == Way.REBUILD || way == Way.RETYPE || rows.converts();
    if (rebuilds || !new TableEdit(runner, rows).run()) {
      new TableRebuild(runner, rows).run();
    }
    rows.dropScratch(runner);
    return true;
  }
}
