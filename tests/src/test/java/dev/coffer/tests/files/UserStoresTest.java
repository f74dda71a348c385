package dev.coffer.tests.files;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.coffer.UserStores;
import dev.coffer.tests.notebook.CofferNotebook;
import dev.coffer.tests.notebook.Note;
import dev.coffer.tests.notebook.Notebook;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

public class UserStoresTest extends Behaviour {
  private UserStores<Notebook> users;

  @Before
  public void start() {
    users =
        UserStores.in(
            file("users"), "notes.db", file -> open(CofferNotebook.builder(driver(file))));
  }

  @Test
  public void switchingKeepsDataAndObserversApart() {
    List<List<String>> seen = new CopyOnWriteArrayList<>();
    users.of("A").notes().all().observe().subscribe(notes -> seen.add(Note.titles(notes)));
    await(() -> seen.size() == 1);
    users.of("B").notes().insert(Note.titled("b"));
    users.of("A").notes().insert(Note.titled("a"));
    await(() -> seen.size() == 2);
    assertThat(seen).containsExactly(List.of(), List.of("a")).inOrder();
    users.of("B").close();
    assertThat(Note.titles(users.of("B").notes().all().list())).containsExactly("b");
  }

  @Test
  public void anyIdIsSafeAndDeletingOneLeavesTheOthers() throws IOException {
    List<String> ids =
        new ArrayList<>(
            List.of(
                "",
                ".",
                "..",
                "../x",
                "/etc/x",
                "a\\b",
                "a",
                "A",
                "_0041",
                "con",
                "a\0b",
                "\u00e9",
                "e\u0301",
                "\uD83D",
                "\u7528".repeat(5000),
                "x".repeat(300),
                "x".repeat(301)));
    Random random = new Random(7);
    IntStream.range(0, 10)
        .forEach(
            i ->
                ids.add(
                    random
                        .ints(1 + random.nextInt(60), 0, 0x250)
                        .mapToObj(Character::toString)
                        .collect(joining())));
    ids.forEach(id -> users.of(id).notes().insert(Note.titled("of " + ids.indexOf(id))));
    users.close();
    start();
    assertThat(users.users()).containsExactlyElementsIn(ids);
    assertThat(
            Stream.of(file("users").list())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .distinct()
                .count())
        .isEqualTo(ids.size());
    for (String id : ids) {
      assertThat(Note.titles(users.of(id).notes().all().list()))
          .containsExactly("of " + ids.indexOf(id));
      assertThat(users.delete(id)).isTrue();
    }
    try (Stream<Path> left = Files.walk(folder.getRoot().toPath())) {
      assertThat(left.count()).isEqualTo(2);
    }
  }

  @Test
  public void idleStoresGiveUpTheirConnectionsAndStayUsable() {
    Notebook first = users.of("first");
    List<Integer> sizes = new CopyOnWriteArrayList<>();
    first.notes().all().observe().subscribe(notes -> sizes.add(notes.size()));
    first.notes().insert(Note.titled("a"));
    await(() -> sizes.contains(1));
    for (int i = 0; i < Trials.count(40, 1000); i++) {
      users.of("user " + i).notes().count();
    }
    assertThat(watch.connections()).isAtMost(8);
    first.notes().insert(Note.titled("b"));
    await(() -> sizes.contains(2));
  }

  @Test
  public void oneUsersStoreOpensWhileAnothersDoes() {
    CountDownLatch opening = new CountDownLatch(1);
    AtomicBoolean overtaken = new AtomicBoolean();
    try (UserStores<Notebook> stores =
        UserStores.in(
            folder.getRoot(),
            "notes.db",
            each -> {
              if (each.getPath().contains("user-slow")) {
                opening.countDown();
                await(overtaken::get);
              }
              return open(CofferNotebook.builder(driver(each)));
            })) {
      Future<Notebook> slow = elsewhere(() -> stores.of("slow"));
      await(() -> opening.getCount() == 0);
      Future<Notebook> again = elsewhere(() -> stores.of("slow"));
      assertThat(stores.of("quick").notes().count()).isEqualTo(0);
      overtaken.set(true);
      assertThat(await(again)).isSameInstanceAs(await(slow));
    }
  }
}
