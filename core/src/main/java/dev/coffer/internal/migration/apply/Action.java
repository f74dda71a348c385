package dev.coffer.internal.migration.apply;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One part of a migration, in words and in SQL. */
public class Action {
  public final String description;
  public final List<String> statements = new ArrayList<>();

  /** Whether it deletes what {@code dropped} names. */
  boolean dropsData;

  /**
   * Whether it would cascade to child rows, or rewrite their references, if foreign keys were on.
   */
  boolean needsForeignKeysOff;

  public Action(String description, String... statements) {
    this.description = description;
    Collections.addAll(this.statements, statements);
  }

  void run(ActionContext context) {
    for (String statement : statements) {
      context.execute(statement);
    }
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("-- " + description.replaceAll("[\r\n]", " ") + "\n");
    for (String statement : statements) {
      text.append(statement).append(";\n");
    }
    return text.toString();
  }
}
