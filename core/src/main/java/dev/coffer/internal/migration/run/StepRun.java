package dev.coffer.internal.migration.run;

import dev.coffer.CorruptException;
import dev.coffer.MigrationException;
import dev.coffer.StorageException;
import dev.coffer.internal.migration.rows.DeleteFollower;
import dev.coffer.internal.migration.rows.KeyFollower;
import dev.coffer.internal.schema.TableDef;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Reasons;
import dev.coffer.internal.sql.UnknownName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Runs the steps of one release, or their ways down, and then has children follow the keys that
 * they have changed or deleted. All names are those that the steps use.
 */
public final class StepRun extends Operation {
  /** One step, or the way down of one. */
  public static final class Call {
    final String name;

    /** The step's position among those of the running build, or -1 for a way down. */
    final int position;

    final List<String> down;

    /**
     * If the file had passed the step's version without it, the names that have been dropped. A
     * step that uses one of them has nothing to do.
     */
    final List<String> dropped;

    public Call(String name, int position, List<String> down, List<String> dropped) {
      this.name = name;
      this.position = position;
      this.down = down;
      this.dropped = dropped;
    }
  }

  private final List<Call> calls;

  /** The tables with the foreign keys to follow, whose actions say how. */
  private final List<TableDef> children;

  /** The names that some release had, which in double quotes are meant as names and not as text. */
  private final List<String> formerNames;

  /** Today's tables, without their rules, as far as the file may lack a part that a step uses. */
  private final List<TableDef> laterParts;

  public StepRun(
      List<Call> calls,
      List<TableDef> children,
      List<String> formerNames,
      List<TableDef> laterParts) {
    super(describe(calls));
    this.calls = calls;
    this.children = children;
    this.formerNames = formerNames;
    this.laterParts = laterParts;
  }

  StepRun(PlanText in) {
    this(
        in.nextAll(any -> new Call(in.next(), in.nextNumber(), in.nextList(), in.nextList())),
        in.nextAll(PlanText::nextTable),
        in.nextList(),
        in.nextAll(PlanText::nextTable));
  }

  private static String describe(List<Call> calls) {
    List<String> names = new ArrayList<>();
    for (Call call : calls) {
      names.add(call.name);
    }
    return "Run " + Names.join(", ", names);
  }

  @Override
  void write(PlanText out) {
    out.addAll(
        calls, call -> out.add(call.name, call.position).addList(call.down).addList(call.dropped));
    out.addAll(children, out::add).addList(formerNames).addAll(laterParts, out::add);
  }

  @Override
  boolean run(Runner runner) {
    StepGate gate = new StepGate(runner, formerNames, laterParts);
    runner.lastSteps = gate;
    KeyFollower keys = new KeyFollower(runner.session, children);
    keys.watch();
    DeleteFollower deletes = new DeleteFollower(runner.session, runner.unfit, children);
    for (Call call : calls) {
      run(runner, call, gate);
    }
    keys.follow(gate::mayHaveWritten);
    deletes.follow();
    return true;
  }

  private static void run(Runner runner, Call call, StepGate gate) {
    try {
      if (call.dropped.isEmpty()) {
        call(runner, call, gate);
      } else {
        runner.session.atomically(inner -> call(runner, call, gate));
      }
    } catch (StorageException | CorruptException ofTheDisk) {
      throw ofTheDisk;
    } catch (RuntimeException e) {
      String missing = UnknownName.in(e);
      if (missing == null || !Names.contains(call.dropped, missing)) {
        String problem = Reasons.asSentence("The step " + call.name + " failed: " + e.getMessage());
        throw new MigrationException(
            problem, "", MigrationException.Kind.STEP, call.name, Collections.emptyList(), 0, e);
      }
    }
  }

  private static boolean call(Runner runner, Call call, StepGate gate) {
    for (String sql : call.down) {
      gate.run(sql, 0, text -> runner.session.execute(text));
    }
    if (call.position >= 0) {
      runner.steps.get(call.position).code.accept(gate);
    }
    return true;
  }
}
