package dev.coffer.internal.select;

import dev.coffer.Call;
import dev.coffer.Live;
import dev.coffer.Page;
import dev.coffer.Receiver;
import dev.coffer.Results;
import dev.coffer.Subscription;
import dev.coffer.internal.call.Job;
import dev.coffer.internal.engine.Engine;
import dev.coffer.internal.entity.BoundTable;
import dev.coffer.internal.expression.Fragment;
import dev.coffer.internal.observe.LiveQuery;
import dev.coffer.internal.session.Rows;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.PagedQuery;
import dev.coffer.spi.TableMapping;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The ways to get the rows of a SELECT, whatever is made of each. */
abstract class SelectResults<T, R extends @Nullable Object> implements Results<R> {
  final Clauses<T> clauses;
  final BoundTable<T, ?> table;

  SelectResults(Clauses<T> clauses) {
    this.clauses = clauses;
    this.table = clauses.table;
  }

  /** Returns the select list. */
  abstract Fragment columns();

  /**
   * Hands on the rows of {@code narrowed}, which differs from the clauses in its conditions and
   * limits at most.
   */
  abstract void read(Session session, Clauses<T> narrowed, Receiver<? super R> action);

  /** Returns whether a result may stand for several rows, by an aggregate, a group or DISTINCT. */
  boolean summarizes() {
    return false;
  }

  /** Runs work that reads this query, in a snapshot if that takes more than one statement. */
  <V> V once(Work<V> work) {
    Engine engine = clauses.readyEngine();
    return takesSeveralStatements() ? engine.snapshotWithCallbacks(work) : engine.read(work);
  }

  boolean takesSeveralStatements() {
    return clauses.isRanked();
  }

  /** Returns SQL that names every table that is read. */
  String sources() {
    return sql();
  }

  SqlText statement() {
    return Select.of(clauses, columns(), true);
  }

  private List<R> list(Session session, Clauses<T> narrowed) {
    List<R> results = new ArrayList<>();
    read(session, narrowed, results::add);
    return results;
  }

  private long count(Session session, Clauses<T> narrowed) {
    return Select.count(session, narrowed, columns(), summarizes());
  }

  @Override
  public List<R> list() {
    return once(session -> list(session, clauses));
  }

  @Override
  public @Nullable R first() {
    List<R> results = once(session -> list(session, clauses.slice(0, 1)));
    return results.isEmpty() ? null : results.get(0);
  }

  @Override
  public void forEach(Receiver<? super R> action) {
    table.engine.streaming(
        () ->
            once(
                session -> {
                  read(session, clauses, action);
                  return true;
                }));
  }

  @Override
  public long count() {
    return clauses.readyEngine().read(session -> count(session, clauses));
  }

  @Override
  public boolean exists() {
    return clauses.readyEngine().read(session -> count(session, clauses.slice(0, 1)) > 0);
  }

  @Override
  public Page<R> page(int number, int size) {
    checkPage(number, size);
    Clauses<T> slice = clauses.slice((number - 1L) * size, size);
    return clauses
        .readyEngine()
        .snapshot(
            session -> new Page<>(list(session, slice), number, size, count(session, clauses)));
  }

  PagedQuery<R> pages() {
    return new OffsetPages<R>(table.catalog) {
      @Override
      protected <V> V atOneMoment(Work<V> work) {
        return clauses.readyEngine().snapshot(work);
      }

      @Override
      protected long count(Session session) {
        return SelectResults.this.count(session, clauses);
      }

      @Override
      protected List<R> read(Session session, int offset, int limit) {
        return list(session, clauses.slice(offset, limit));
      }

      @Override
      public Subscription onChange(Runnable action) {
        return table.catalog.watcher().once(sources(), action);
      }
    };
  }

  @Override
  public Live<List<R>> observe() {
    return live(this::list);
  }

  @Override
  public Live<@Nullable R> observeFirst() {
    return live(this::first);
  }

  @Override
  public Live<Long> observeCount() {
    return live(this::count);
  }

  @Override
  public Live<Boolean> observeExists() {
    return live(this::exists);
  }

  @Override
  public Live<Page<R>> observePage(int number, int size) {
    checkPage(number, size);
    return live(() -> page(number, size));
  }

  @Override
  public Call<List<R>> listCall() {
    return call(this::list);
  }

  @Override
  public Call<@Nullable R> firstCall() {
    return call(this::first);
  }

  @Override
  public Call<Long> countCall() {
    return call(this::count);
  }

  @Override
  public Call<Boolean> existsCall() {
    return call(this::exists);
  }

  @Override
  public Call<Page<R>> pageCall(int number, int size) {
    checkPage(number, size);
    return call(() -> page(number, size));
  }

  private <V extends @Nullable Object> Call<V> call(Callable<V> work) {
    return new Job<>(table.catalog.dispatcher(), false, work);
  }

  private <V extends @Nullable Object> Live<V> live(Callable<V> load) {
    LiveQuery<V> query = new LiveQuery<>(table.catalog.watcher(), sources(), load);
    return query.onlyRowsWith(
        clauses.where != null && readsOnlyItsOwnRows() ? clauses.where.requiredInteger() : null);
  }

  /** Returns whether a row that fails the WHERE clause has no bearing on the result. */
  private boolean readsOnlyItsOwnRows() {
    SqlText statement = statement();
    return table.mapping.keyKind() != TableMapping.KeyKind.NONE
        && clauses.relations.isEmpty()
        && !statement.has(SqlText.Trait.SUBQUERY)
        && !statement.has(SqlText.Trait.JOIN);
  }

  @Override
  public String sql() {
    return statement().toString();
  }

  @Override
  public List<String> explain() {
    return table.engine.read(
        session -> {
          List<String> steps = new ArrayList<>();
          try (Rows rows =
              session.query(new SqlText().append("EXPLAIN QUERY PLAN ").append(statement()))) {
            while (rows.next()) {
              steps.add(String.valueOf(rows.get(3)));
            }
          }
          return steps;
        });
  }

  private static void checkPage(int number, int size) {
    if (number < 1 || size < 1) {
      throw new IllegalArgumentException(
          String.format(
              "Pages count from 1 and hold at least one row, but this is page %s of size %s.",
              number, size));
    }
  }
}
