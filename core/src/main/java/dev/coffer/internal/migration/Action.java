package dev.coffer.internal.migration;

import dev.coffer.internal.session.Session;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One part of a plan, in words and in SQL. */
public class Action {
  public final String description;
  public final List<String> statements = new ArrayList<>();

  Action(String description, String... statements) {
    this.description = description;
    Collections.addAll(this.statements, statements);
  }

  void run(Session session, Progress progress) {
    for (String statement : statements) {
      session.execute(statement);
    }
  }
}
