package dev.coffer.internal.migration.run;

import dev.coffer.internal.migration.rows.RowMerge;
import dev.coffer.internal.schema.Schema;
import dev.coffer.internal.schema.TableDef;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Moves the rows of tables whose {@code was} came a release late into the tables that have replaced
 * them. Whatever cannot join those stays where it is parked.
 */
public final class LateMerge extends Operation {
  /** The parked tables, in the order of their {@link #targets}, and then their other children. */
  private final List<TableDef> sources;

  private final List<TableDef> targets;

  public LateMerge(String description, List<TableDef> sources, List<TableDef> targets) {
    super(description);
    this.sources = sources;
    this.targets = targets;
  }

  LateMerge(String description, PlanText in) {
    this(description, in.nextAll(PlanText::nextTable), in.nextAll(PlanText::nextTable));
  }

  @Override
  void write(PlanText out) {
    out.addAll(sources, out::add).addAll(targets, out::add);
  }

  @Override
  boolean run(Runner runner) {
    Map<String, TableDef> pairs = new HashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      pairs.put(sources.get(i).name, targets.get(i));
    }
    Schema schema = Schema.empty();
    schema.tables.addAll(sources);
    new RowMerge(runner.session, schema, pairs).run(runner.unfit.notices);
    return true;
  }
}
