package dev.coffer.internal.select;

import dev.coffer.Results;
import dev.coffer.Transform;
import dev.coffer.internal.entity.Catalog;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.session.Work;
import dev.coffer.internal.sql.SqlText;
import dev.coffer.spi.PagedQuery;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Reads a query in parts by LIMIT and OFFSET. */
public abstract class OffsetPages<T extends @Nullable Object> implements PagedQuery<T> {
  private final Catalog catalog;

  protected OffsetPages(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Returns the pages of a selection or a projection. */
  public static <T extends @Nullable Object> PagedQuery<T> of(Results<T> results) {
    if (!(results instanceof SelectResults)) {
      throw new IllegalArgumentException(
          results.getClass().getName()
              + " cannot be paged. Pass a Selection or a Projection that a DAO has made.");
    }
    return ((SelectResults<?, T>) results).pages();
  }

  /** Returns a query for the number of rows that {@code select} gives. */
  public static SqlText countOf(SqlText select) {
    return new SqlText().append("SELECT count(*) FROM (").append(select).append(")");
  }

  /** Returns a query for some of the rows that {@code select} gives. */
  public static SqlText partOf(SqlText select, int offset, int limit) {
    return new SqlText()
        .append("SELECT * FROM (")
        .append(select)
        .append(") LIMIT ")
        .value((long) limit)
        .append(" OFFSET ")
        .value((long) offset);
  }

  protected abstract long count(Session session);

  protected abstract List<T> read(Session session, int offset, int limit);

  protected <R> R atOneMoment(Work<R> work) {
    return catalog.engine.snapshot(work);
  }

  @Override
  public Part<T> first(Transform<Integer, Integer> offsetForTotal, int limit) {
    return atOneMoment(
        session -> {
          int total = (int) Math.min(Integer.MAX_VALUE, count(session));
          int offset = offsetForTotal.apply(total);
          return new Part<>(read(session, offset, limit), offset, total);
        });
  }

  @Override
  public List<T> more(int offset, int limit) {
    return atOneMoment(session -> read(session, offset, limit));
  }

  @Override
  public Executor executor() {
    return catalog.dispatcher().reads;
  }
}
