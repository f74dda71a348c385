package dev.coffer.internal.migration;

import dev.coffer.Mapping;
import dev.coffer.RowMapper;
import dev.coffer.Sql;
import dev.coffer.internal.migration.history.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@link Sql} that a step is given: the store's own, behind the migration's gate. */
public final class StepSql implements Sql {
  private final Sql store;
  private final Step.Gate gate;

  public StepSql(Sql store, Step.Gate gate) {
    this.store = store;
    this.gate = gate;
  }

  @Override
  public int execute(String sql, @Nullable Object... args) {
    return gate.run(sql, 0, text -> store.execute(text, args));
  }

  @Override
  public <R extends @Nullable Object> List<R> query(
      String sql, RowMapper<R> mapper, @Nullable Object... args) {
    return gate.run(sql, new ArrayList<R>(), text -> store.query(text, mapper, args));
  }

  @Override
  public <R> List<R> query(String sql, Mapping<R, ?> mapping, @Nullable Object... args) {
    return gate.run(sql, new ArrayList<R>(), text -> store.query(text, mapping, args));
  }
}
