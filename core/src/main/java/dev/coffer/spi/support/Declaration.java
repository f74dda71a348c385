package dev.coffer.spi.support;

import static java.util.Objects.requireNonNull;

import dev.coffer.Mapping;
import dev.coffer.Receiver;
import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.internal.migration.StepSql;
import dev.coffer.internal.migration.history.History;
import dev.coffer.internal.migration.history.SchemaFile;
import dev.coffer.internal.migration.history.Step;
import dev.coffer.internal.schema.Hints;
import dev.coffer.spi.ColumnType;
import dev.coffer.spi.TableMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes down a database's tables and releases from its generated class. */
public final class Declaration {
  /** Each mapping with the name of its table in the file, which includes any prefix. */
  final Map<TableMapping<?, ?>, String> tables = new LinkedHashMap<>();

  final List<ColumnType<?>> converters = new ArrayList<>();

  /** Null where no step will run. */
  private final @Nullable Store store;

  private final List<Receiver<Step>> steps = new ArrayList<>();
  private String className = "";
  private List<String> releases = Collections.singletonList("");
  private @Nullable History history;

  Declaration(Blueprint<?> blueprint, @Nullable Store store) {
    this.store = store;
    blueprint.declare(this);
  }

  /** Adds a table or view under its name in this database. */
  public void table(Mapping<?, ?> mapping, String name) {
    tables.put((TableMapping<?, ?>) mapping, name);
  }

  /** Adds a type for the arguments of raw SQL. */
  public void converter(ColumnType<?> type) {
    converters.add(type);
  }

  /**
   * Gives the qualified name of the database's class, and its releases, newest first: the text of
   * the current one as it is exported, then each earlier one as its difference from the one before.
   */
  public void releases(String className, String... texts) {
    this.className = className;
    this.releases = Arrays.asList(texts);
  }

  /** Gives the code of the next step that the current release lists. */
  public void step(Receiver<Sql> code) {
    steps.add(
        step -> step.attach(gate -> code.accept(new StepSql(requireNonNull(store).sql(), gate))));
  }

  String className() {
    return className;
  }

  /** Returns the current release's hints, without parsing its tables. */
  Hints hints() {
    return SchemaFile.hintsOf(releases.get(0));
  }

  synchronized History history() {
    if (history == null) {
      history = History.parse(releases);
      for (int i = 0; i < steps.size(); i++) {
        steps.get(i).accept(history.current.steps.get(i));
      }
    }
    return history;
  }
}
