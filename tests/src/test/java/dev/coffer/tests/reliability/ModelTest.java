package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.tests.notebook.Author;
import dev.coffer.tests.notebook.AuthorTable;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.WithNotebook;
import dev.coffer.tests.stand.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;

/** Random DAO calls, nested transactions and reopenings, against a map. */
public class ModelTest extends WithNotebook {
  private final Random random = new Random(11);
  private TreeMap<Long, String> model = new TreeMap<>();

  @Test
  public void theStoreAgreesWithTheModel() {
    for (int step = 0; step < Trials.count(300, 30_000); step++) {
      if (random.nextInt(25) == 0) {
        db.close();
        db = open(CofferNotebook::builder);
      }
      act(0);
      statements.clear();
    }
  }

  private Author any() {
    return new Author(
        random.nextInt(3) == 0 ? 0 : 1 + random.nextInt(60), "n" + random.nextInt(400));
  }

  /** Returns the row as stored, or throws as the database should. */
  private Author store(Author author, boolean mayUpdate) {
    long key = author.id() != 0 ? author.id() : model.isEmpty() ? 1 : model.lastKey() + 1;
    if ((!mayUpdate && model.containsKey(key))
        || model.entrySet().stream()
            .anyMatch(row -> row.getKey() != key && row.getValue().equals(author.name()))) {
      throw new ConstraintException("", ConstraintException.Kind.UNIQUE, null, List.of(), null);
    }
    model.put(key, author.name());
    return new Author(key, author.name());
  }

  /** No new row takes a key that a row after the first new one brings. */
  private List<Author> storeAll(List<Author> authors, boolean mayUpdate) {
    List<Long> given = authors.stream().map(Author::id).dropWhile(id -> id != 0).toList();
    List<Author> stored = new ArrayList<>();
    for (Author author : authors) {
      long free = model.isEmpty() ? 1 : model.lastKey() + 1;
      while (given.contains(free)) {
        free++;
      }
      stored.add(store(author.id() == 0 ? new Author(free, author.name()) : author, mayUpdate));
    }
    return stored;
  }

  private void agree(Supplier<Object> real, Supplier<Object> modelled) {
    TreeMap<Long, String> before = new TreeMap<>(model);
    Object expected;
    try {
      expected = modelled.get();
    } catch (ConstraintException e) {
      model = before;
      assertThrows(ConstraintException.class, real::get);
      return;
    }
    assertThat(real.get()).isEqualTo(expected);
  }

  private void act(int depth) {
    Dao<Author, Long> dao = db.authors();
    Author one = any();
    List<Author> many = Stream.generate(this::any).limit(random.nextInt(24)).toList();
    switch (random.nextInt(depth < 3 ? 10 : 8)) {
      case 0 -> agree(() -> dao.insert(one), () -> store(one, false));
      case 1 -> agree(() -> dao.save(one), () -> store(one, true));
      case 2 -> agree(() -> dao.insertAll(many), () -> storeAll(many, false));
      case 3 -> agree(() -> dao.saveAll(many), () -> storeAll(many, true));
      case 4 ->
          agree(
              () -> dao.updateAll(many),
              () ->
                  many.stream()
                      .filter(each -> model.containsKey(each.id()))
                      .map(each -> store(each, true))
                      .toList()
                      .size());
      case 5 ->
          agree(
              () -> dao.deleteAll(many),
              () -> many.stream().filter(each -> model.remove(each.id()) != null).toList().size());
      case 6 ->
          agree(
              () -> dao.all().orderBy(AuthorTable.ID.desc()).limit(5).delete(),
              () ->
                  Stream.generate(model::pollLastEntry)
                      .limit(5)
                      .filter(Objects::nonNull)
                      .toList()
                      .size());
      case 7 ->
          agree(
              () -> dao.find(one.id()),
              () -> model.containsKey(one.id()) ? new Author(one.id(), model.get(one.id())) : null);
      case 8 -> db.transaction(() -> IntStream.range(0, 3).forEach(i -> act(depth + 1)));
      default -> {
        TreeMap<Long, String> before = new TreeMap<>(model);
        assertThrows(
            ArithmeticException.class,
            () ->
                db.transaction(
                    () -> {
                      act(depth + 1);
                      act(depth + 1);
                      throw new ArithmeticException();
                    }));
        model = before;
      }
    }
    assertThat(dao.all().list().stream().collect(Collectors.toMap(Author::id, Author::name)))
        .isEqualTo(model);
  }
}
