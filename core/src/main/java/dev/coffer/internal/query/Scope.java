package dev.coffer.internal.query;

/** The table that the columns of a fragment belong to. */
final class Scope {
  final Catalog catalog;

  /** The table's quoted name, or its alias. */
  final String alias;

  Scope(Catalog catalog, String alias) {
    this.catalog = catalog;
    this.alias = alias;
  }
}
