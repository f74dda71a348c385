package dev.coffer.internal.session;

import dev.coffer.CofferException;
import dev.coffer.ConstraintException;
import dev.coffer.CorruptException;
import dev.coffer.StatementException;
import org.jspecify.annotations.Nullable;

/** Adds to a driver's failure what only the session knows, such as the statement and the table. */
final class Failures {
  private static final int LONGEST_SQL = 500;

  private Failures() {}

  /** Returns what to throw for a statement that has failed. */
  static CofferException explain(
      Session session, CofferException failure, String sql, @Nullable Object[] args) {
    session.transaction.noteFailure(failure);

    if (Cascade.wasTooDeep(failure)) {
      return session.cascade().explain(failure);
    }
    if (failure instanceof ConstraintException
        && session.explainsViolations()
        && !session.transaction.isLost()) {
      return new Violation(session, (ConstraintException) failure).explain(sql, args);
    }
    if (failure instanceof StatementException && !sql.isEmpty()) {
      return naming(sql, (StatementException) failure);
    }
    return ofFile(session, failure);
  }

  /** Like {@link #explain}, for a query that has failed between its rows. */
  static CofferException explainWhileReading(Session session, CofferException failure, String sql) {
    // The rows of a tapped query come from another, which has named its statement already.
    boolean lacksSql =
        failure instanceof StatementException && ((StatementException) failure).sql().isEmpty();
    return explain(session, failure, lacksSql ? sql : "", Session.NO_ARGS);
  }

  /** Returns what to throw for a failure that is no statement's fault. */
  static CofferException ofFile(Session session, CofferException failure) {
    CofferException result = failure;
    if (failure.getClass() == CorruptException.class) {
      result = ReadErrors.explain(session, (CorruptException) failure);
    }
    AppSetup setup = session.appSetup();
    return setup == null ? result : setup.namingAttached(result);
  }

  private static StatementException naming(String sql, StatementException failure) {
    String shortened = Secrets.shorten(sql);
    if (shortened != null) {
      return Secrets.hiding(failure, sql, shortened);
    }
    String shown = sql.length() > LONGEST_SQL ? sql.substring(0, LONGEST_SQL) + "..." : sql;
    return new StatementException(
        failure.getMessage() + ", in: " + shown,
        failure.reason(),
        sql,
        failure.code(),
        failure.getCause());
  }
}
