package dev.coffer.tests.releases;

import dev.coffer.Mapping;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.spi.Driver;
import dev.coffer.tests.stand.BackEnd;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * One compiled release of an {@link App}. Each method that takes a file opens it, does one thing,
 * and closes it.
 */
final class Build {
  private final String packageName;
  private final Path folder;
  private final ClassLoader loader;
  private final boolean current;

  Build(String packageName, Path folder, Toolchain coffer) {
    this.packageName = packageName;
    this.folder = folder;
    this.current = coffer == Toolchain.CURRENT;
    this.loader = coffer.load(folder.resolve("classes"));
  }

  /** Returns the same classes on another Coffer, as when an SDK ships them compiled. */
  Build on(Toolchain coffer) {
    return new Build(packageName, folder, coffer);
  }

  List<String> warnings() {
    try {
      return Files.readAllLines(folder.resolve("warnings"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the tags of the warnings, without their brackets and prefix. */
  List<String> tags() {
    return warnings().stream()
        .map(warning -> warning.replaceFirst("\\[Coffer(\\w+)].*", "$1"))
        .toList();
  }

  @SuppressWarnings("unchecked") // The tests know what they have compiled.
  Class<Object> type(String name) {
    return (Class<Object>)
        reflect(() -> loader.loadClass(packageName + ".Main" + (name.isEmpty() ? "" : "$" + name)));
  }

  Mapping<?, ?> mapping(String name) {
    return (Mapping<?, ?>)
        reflect(
            () -> loader.loadClass(packageName + "." + name + "Table").getField("TABLE").get(null));
  }

  /** Makes a record. A text stands for the constant of an enum. */
  Object make(String name, Object... components) {
    Constructor<?> constructor = type(name).getConstructors()[0];
    Object[] arguments = components.clone();
    for (int i = 0; i < arguments.length; i++) {
      Class<?> type = constructor.getParameterTypes()[i];
      String constant = String.valueOf(arguments[i]);
      arguments[i] =
          type.isEnum()
              ? Stream.of(type.getEnumConstants())
                  .filter(each -> each.toString().equals(constant))
                  .findFirst()
                  .orElse(null)
              : arguments[i];
    }
    return reflect(() -> constructor.newInstance(arguments));
  }

  /** Inserts a {@code T} with these components after its key. */
  Build add(File file, Object... components) {
    return insert(
        file, make("T", Stream.concat(Stream.of(0), Arrays.stream(components)).toArray()));
  }

  Build insert(File file, Object row) {
    call("insert", place(file), BackEnd.CURRENT.isAndroid(), row);
    return this;
  }

  /** Returns each {@code T} as the values of its components. */
  List<String> read(File file) {
    return read(file, "T");
  }

  List<String> read(File file, String name) {
    return ((List<?>) call("list", place(file), BackEnd.CURRENT.isAndroid(), type(name)))
        .stream().map(row -> row.toString().replaceAll("^\\w+\\[|]$|\\w+=", "")).toList();
  }

  /** Robolectric runs tests on the main thread, so blocking there is allowed. */
  StoreBuilder<Store> builder(File file) {
    return plainBuilder(BackEnd.CURRENT.file(file)).allowMainThreadQueries();
  }

  @SuppressWarnings("unchecked") // The database is a store.
  StoreBuilder<Store> plainBuilder(Driver driver) {
    return (StoreBuilder<Store>) call("builder", driver);
  }

  /** Opens the app's second database, which is called {@code Other}. */
  Store openOther(File file) {
    return (Store)
        reflect(
            () ->
                loader
                            .loadClass(packageName + ".CofferOther")
                            .getMethod("builder", Driver.class)
                            .invoke(null, place(file))
                        instanceof StoreBuilder<?> builder
                    ? builder.allowMainThreadQueries().open()
                    : null);
  }

  Build execute(File file, String sql) {
    try (Store store = builder(file).open()) {
      store.sql().execute(sql);
    }
    return this;
  }

  List<String> query(File file, String sql) {
    try (Store store = builder(file).open()) {
      return store.sql().query(sql, row -> String.valueOf(row.get(0)));
    }
  }

  /** Returns the snippets that a search of the table {@code T} gives. */
  List<?> search(File file, String text) {
    return (List<?>) call("search", place(file), BackEnd.CURRENT.isAndroid(), type("T"), text);
  }

  /** An earlier Coffer has driver classes of its own, and so gets the file. */
  private Object place(File file) {
    return current ? BackEnd.CURRENT.file(file) : file;
  }

  private Object call(String name, Object... arguments) {
    Method method =
        Stream.of(type("").getMethods())
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow();
    return reflect(() -> method.invoke(null, arguments));
  }

  private static Object reflect(Callable<Object> work) {
    try {
      return work.call();
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e.getCause());
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
