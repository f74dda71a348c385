package dev.coffer.spi.support;

import dev.coffer.Dao;
import dev.coffer.Mapping;
import dev.coffer.Sql;
import dev.coffer.internal.query.Bindings;
import dev.coffer.internal.query.Catalog;
import dev.coffer.internal.query.RawSql;
import dev.coffer.internal.session.Engine;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The working parts of one store, for its generated classes. Thread-safe. */
public final class Backend {
  final Engine engine;
  final Catalog catalog;
  final Sql sql;

  private final Blueprint<?> blueprint;
  private @Nullable Declaration declaration;

  Backend(Blueprint<?> blueprint, Engine engine) {
    this.blueprint = blueprint;
    this.engine = engine;
    this.catalog =
        new Catalog(
            engine,
            new Bindings() {
              @Override
              public Map<TableMapping<?, ?>, String> tables() {
                return declaration().tables;
              }

              @Override
              public List<ColumnType<?>> converters() {
                return declaration().converters;
              }
            });
    this.sql = new RawSql(catalog);
  }

  /** Returns the DAO of a table, which has {@code name} in this database. */
  public <T, K> Dao<T, K> dao(Mapping<T, K> mapping, String name) {
    return catalog.dao((TableMapping<T, K>) mapping, name);
  }

  synchronized Declaration declaration() {
    if (declaration == null) {
      declaration = new Declaration(sql);
      blueprint.declare(declaration);
    }
    return declaration;
  }
}
