package dev.coffer.spi.support;

import dev.coffer.Mapping;
import dev.coffer.internal.dao.ResultReader;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;

/** What each row of a {@link SqlCall} becomes. Immutable. */
public final class Result<E> {
  final ResultReader<E> extractor;

  private Result(ResultReader<E> extractor) {
    this.extractor = extractor;
  }

  /** The value of one column. */
  public static <E> Result<E> column(ColumnType<E> type) {
    return new Result<>(ResultReader.column(type));
  }

  /** An entity of the database, whose columns are found by name. */
  public static <E> Result<E> entity(Mapping<E, ?> mapping) {
    return new Result<>(ResultReader.object((TableMapping<E, ?>) mapping, true));
  }

  /** An object of any other class, whose columns are found by their own names or their fields'. */
  public static <E> Result<E> object(TableMapping<E, ?> mapping) {
    return new Result<>(ResultReader.object(mapping, false));
  }

  /** Like {@link #object}, for a class that has relations of its own. They are loaded with it. */
  public static <E> Result<E> withRelations(TableMapping<E, ?> mapping) {
    return new Result<>(ResultReader.withRelations(mapping));
  }
}
