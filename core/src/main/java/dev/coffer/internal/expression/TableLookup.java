package dev.coffer.internal.expression;

/** Finds the tables that a query's joins name by their entity classes. */
public interface TableLookup {
  <T> TableColumns<T> columnsOf(Class<T> entity);

  /** Returns whether any column holds values that another program has spelled in its own way. */
  boolean hasOtherSpellings();
}
