package dev.coffer.tests.mapping;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Embedded;
import dev.coffer.annotation.Hook;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Ignore;
import dev.coffer.annotation.Table;
import dev.coffer.reflect.Reflective;
import dev.coffer.tests.stand.Behaviour;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.NonNull;
import org.junit.Test;

/** What a class takes over from those above it, which must be the same in both mappings. */
public class InheritanceTest extends Behaviour {
  interface Audited {
    List<String> events();

    @Hook(Hook.When.AFTER_SAVE)
    default void audit() {
      events().add("audited");
    }
  }

  abstract static class Root implements Audited {
    Long uid;
    String password = "secret";
    String email;
    transient List<String> log = new ArrayList<>();

    @Id
    long getUid() {
      return uid;
    }

    @Ignore
    String getPassword() {
      return password;
    }

    @Column(value = "mail", unique = true)
    @NonNull Optional<String> getEmail() {
      return Optional.ofNullable(email);
    }

    @Override
    public List<String> events() {
      return log;
    }

    @Hook(Hook.When.BEFORE_SAVE)
    protected void validate() {
      log.add("validated");
    }

    @Hook(Hook.When.AFTER_LOAD)
    void loaded() {}
  }

  @Table
  static class Member extends Root {
    @Override
    long getUid() {
      return super.getUid();
    }

    @Override
    String getPassword() {
      return "hidden";
    }

    @Override
    protected void validate() {
      super.validate();
    }

    @Override
    @Hook(Hook.When.AFTER_LOAD)
    void loaded() {
      log.add("loaded");
    }
  }

  /** Its methods return copies. */
  @Table
  static class Price {
    private long id;
    private int cents;

    Price() {}

    long id() {
      return id;
    }

    int cents() {
      return cents;
    }

    Price id(long next) {
      Price copy = cents(cents);
      copy.id = next;
      return copy;
    }

    Price cents(int next) {
      Price copy = new Price();
      copy.id = id;
      copy.cents = next;
      return copy;
    }
  }

  static class Pair<V> {
    V first;
  }

  @Table
  static class Labelled {
    long id;
    @Embedded Pair<String> label = new Pair<>();
  }

  @Database(tables = {Member.class, Price.class, Labelled.class})
  interface Club extends Store {}

  private List<Store> stores() {
    return List.of(
        open(CofferClub::builder), open(Reflective.builder(driver(file("reflected.db")))));
  }

  @Test
  public void annotationsOnOverriddenGettersAndGettersOfOtherTypesCount() {
    for (Store store : stores()) {
      assertThat(store.dao(Member.class).mapping().createSql())
          .isEqualTo(
              "CREATE TABLE \"member\" (\"uid\" INTEGER NOT NULL PRIMARY KEY, \"mail\" TEXT UNIQUE)");
    }
  }

  @Test
  public void eachHookRunsOnce() {
    for (Store store : stores()) {
      assertThat(store.dao(Member.class).insert(new Member()).log)
          .containsExactly("validated", "audited")
          .inOrder();
      assertThat(store.dao(Member.class).get(1L).log).containsExactly("loaded");
    }
  }

  @Test
  public void aMethodThatReturnsACopyLosesNothing() {
    for (Store store : stores()) {
      assertThat(store.dao(Price.class).insert(new Price().cents(500)).id()).isEqualTo(1);
      assertThat(store.dao(Price.class).get(1L).cents()).isEqualTo(500);
    }
  }

  @Test
  public void anEmbeddedClassMayBeGeneric() {
    for (Store store : stores()) {
      Labelled row = new Labelled();
      row.label.first = "a";
      store.dao(Labelled.class).insert(row);
      assertThat(store.dao(Labelled.class).get(1L).label.first).isEqualTo("a");
    }
  }
}
