package dev.coffer.internal.value;

/**
 * The order of a time that is stored with its zone. The text sorts as it is, so an index serves,
 * but only its start tells whether two times are the same moment.
 */
public final class MomentOrder implements SortKey {
  @Override
  public String sql(String spelling) {
    return spelling;
  }
}
