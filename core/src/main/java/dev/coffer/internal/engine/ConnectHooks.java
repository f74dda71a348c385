package dev.coffer.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.coffer.CofferException;
import dev.coffer.CorruptException;
import dev.coffer.NewConnection;
import dev.coffer.Receiver;
import dev.coffer.SqlFunction;
import dev.coffer.Transform;
import dev.coffer.internal.session.AppSetup;
import dev.coffer.internal.session.Session;
import dev.coffer.internal.sql.Names;
import dev.coffer.internal.sql.Statement;
import dev.coffer.internal.sql.Token;
import dev.coffer.internal.sql.Tokenizer;
import dev.coffer.spi.Driver;
import dev.coffer.spi.SqlErrors;
import java.io.File;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The hooks that an app has given to {@code onConnect}, in their order. */
public final class ConnectHooks {
  private final @Nullable ConnectHooks earlier;
  private final Receiver<NewConnection> hook;

  /** Is set on a thread that is in the hook. Using the store there would connect without end. */
  private final ThreadLocal<Boolean> running = new ThreadLocal<>();

  public ConnectHooks(@Nullable ConnectHooks earlier, Receiver<NewConnection> hook) {
    this.earlier = earlier;
    this.hook = hook;
  }

  /**
   * Runs the hooks on a new connection. On a copy of the database, as for a restore, their
   * statements are skipped: the copy would attach the same files as the store, and wait for the
   * store's locks on them.
   */
  void run(Session session, boolean readOnly, boolean isCopy) {
    if (earlier != null) {
      earlier.run(session, readOnly, isCopy);
    }
    if (running.get() != null) {
      throw new IllegalStateException(
          "onConnect must not use the store. Use the connection that it is given, or a StoreListener.");
    }
    Lent connection = new Lent(session, readOnly, isCopy);
    running.set(true);
    try {
      hook.accept(connection);
    } finally {
      running.remove();
      connection.returned = true;
    }
  }

  /** Returns a value as a driver takes it. */
  private static @Nullable Object stored(@Nullable Object value, String role) {
    if (value instanceof Boolean) {
      return (Boolean) value ? 1L : 0L;
    }
    if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return ((Number) value).longValue();
    }
    if (value instanceof Float) {
      return ((Float) value).doubleValue();
    }
    if (value == null
        || value instanceof Long
        || value instanceof Double
        || value instanceof String
        || value instanceof byte[]) {
      return value;
    }
    throw new IllegalArgumentException(
        role
            + " is a "
            + value.getClass().getName()
            + ", which SQLite cannot hold. Give a String, a byte array, a Boolean or a number of a primitive type.");
  }

  private static final class Lent implements NewConnection {
    private final Session session;
    private final AppSetup setup;
    private final boolean readOnly;
    private final boolean isCopy;
    volatile boolean returned;

    Lent(Session session, boolean readOnly, boolean isCopy) {
      this.session = session;
      this.setup = session.beginAppSetup();
      this.readOnly = readOnly;
      this.isCopy = isCopy;
    }

    private Session session() {
      if (returned) {
        throw new IllegalStateException(
            "A NewConnection serves only inside onConnect. Afterwards, use the store.");
      }
      return session;
    }

    @Override
    public boolean isReadOnly() {
      return readOnly;
    }

    @Override
    public void execute(String sql, @Nullable Object... args) {
      Session lent = session();
      Statement statement = Statement.of(sql);
      if (statement.kind == Statement.Kind.TRANSACTION_CONTROL) {
        throw new IllegalArgumentException(
            statement.verb().text + " cannot run in onConnect. Do such work in a StoreListener.");
      }
      @Nullable Object[] values = new Object[args.length];
      for (int i = 0; i < args.length; i++) {
        values[i] = stored(args[i], "Argument " + (i + 1));
      }
      if (isCopy) {
        return;
      }
      if (statement.verb().is("PRAGMA")) {
        notePragma(statement.tokens);
      }
      if (statement.verb().is("ATTACH")) {
        attaching(() -> lent.execute(statement.sql, values), "a database");
      } else if (statement.returnsRows()) {
        lent.list(statement.sql, values);
      } else {
        lent.execute(statement.sql, values);
      }
    }

    @Override
    public void attach(File file, String name) {
      Session lent = session();
      if (!isCopy) {
        SqlErrors.checkFile(file, Driver.Access.READ);
        // A connection from a pool may still have it from an earlier opening.
        for (Object[] database : lent.list("PRAGMA database_list")) {
          if (Names.same(String.valueOf(database[1]), name)) {
            lent.execute("DETACH " + Names.quote(name));
          }
        }
        attaching(
            () -> lent.driver.attach(lent.connection, file.getAbsoluteFile(), name),
            file.getPath());
        setup.noteAttached(file);
      }
    }

    /**
     * Runs an ATTACH, and blames a CorruptException on the attached file. Left as it is, that would
     * pass for damage to the store's own file.
     */
    private static void attaching(Runnable attach, String file) {
      try {
        attach.run();
      } catch (CorruptException e) {
        throw new CofferException(
            "Cannot attach "
                + file
                + ": it is damaged, has another key, or is not a SQLite database.",
            e.getCause());
      }
    }

    /** Notes a pragma that sets a value for the main database, so that Coffer leaves it alone. */
    private void notePragma(List<Token> tokens) {
      int name =
          Tokenizer.at(tokens, 2).is(".") && Names.same(tokens.get(1).name(), "main") ? 3 : 1;
      if (Tokenizer.at(tokens, name + 1).isAny("=", "(")) {
        String pragma = Names.fold(tokens.get(name).name());
        if (pragma.equals("query_only")) {
          throw new IllegalArgumentException(
              "query_only cannot be set in onConnect, since queries use temporary tables. Readers are read-only already, and readOnly() makes the whole store so.");
        }
        if (pragma.equals("page_size") && session.driver.isEncrypted()) {
          throw new IllegalArgumentException(
              "page_size cannot be set on an encrypted database, whose key would then not open it. Leave it out.");
        }
        setup.notePragma(pragma);
      }
    }

    @Override
    public void addFunction(String name, int argumentCount, SqlFunction function) {
      if (argumentCount < -1 || argumentCount > 127) {
        throw new IllegalArgumentException(
            String.format(
                "The function %s cannot take %s arguments. Give 0 to 127, or -1 for any number.",
                name, argumentCount));
      }
      requireNonNull(function, "function");
      String role = "The result of " + name;
      session()
          .connection
          .addFunction(
              newName(name), argumentCount, arguments -> stored(function.apply(arguments), role));
    }

    @Override
    public void addTextFunction(String name, Transform<String, @Nullable String> function) {
      session().connection.addTextFunction(newName(name), requireNonNull(function, "function"));
    }

    /** SQLite before 3.30 does not list its functions, so there any name passes. */
    private String newName(String name) {
      requireNonNull(name, "name");
      for (Object[] function : session.list("PRAGMA function_list")) {
        if (Names.same(String.valueOf(function[0]), name) && Objects.equals(function[1], 1L)) {
          throw new IllegalArgumentException(
              name
                  + " is a function of SQLite's, on which indexes and Coffer's own SQL rely. Give yours another name.");
        }
      }
      return name;
    }

    @Override
    public void addCollation(String name, Comparator<String> order) {
      session()
          .connection
          .addCollation(requireNonNull(name, "name"), requireNonNull(order, "order"));
      if (!readOnly) {
        setup.noteCollation();
      }
    }
  }
}
