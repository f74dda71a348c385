package dev.coffer.internal.sql;

import dev.coffer.internal.text.TextOrder;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The texts that a query gives, in an order that only Java knows. A statement can sort by their
 * places in it.
 */
public final class Ranking {
  private static final AtomicLong LAST_ID = new AtomicLong();

  /** Tells it from the other rankings of a statement. */
  public final Long id = LAST_ID.incrementAndGet();

  public final TextOrder order;

  /** A SELECT of the texts. */
  public final SqlText texts;

  public Ranking(TextOrder order, SqlText texts) {
    this.order = order;
    this.texts = texts;
  }
}
