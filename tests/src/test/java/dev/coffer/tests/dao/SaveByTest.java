package dev.coffer.tests.dao;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import dev.coffer.ConstraintException;
import dev.coffer.Dao;
import dev.coffer.Many;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.CreatedAt;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Hook;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.tests.stand.Behaviour;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;

public class SaveByTest extends Behaviour {
  @Table
  static class Contact {
    long id;

    @Column(unique = true)
    String email;

    String name;
    @CreatedAt long created;
    Many<Phone> phones;

    @Hook(Hook.When.BEFORE_SAVE)
    void tidy() {
      email = email == null ? null : email.trim();
    }
  }

  @Table
  record Phone(long id, @References(Contact.class) long contactId, String number) {}

  @Table
  @Index(
      value = {"account", "remoteId"},
      unique = true)
  record Entry(@Id String uuid, int account, long remoteId, String text) {}

  interface ContactDao extends Dao<Contact, Long> {}

  @Database(tables = {Contact.class, Phone.class, Entry.class})
  interface AddressBook extends Store {
    ContactDao contacts();

    Dao<Entry, String> entries();
  }

  private AddressBook db;

  @Before
  public void openBook() {
    db = open(CofferAddressBook::builder);
    db.contacts().insert(contact("a@example.com", "Ann", "1"));
  }

  private static Contact contact(String email, String name, String... numbers) {
    Contact contact = new Contact();
    contact.email = email;
    contact.name = name;
    contact.phones = Many.of(Stream.of(numbers).map(number -> new Phone(0, 0, number)).toList());
    return contact;
  }

  @Test
  public void theRowWithTheSameValueIsUpdatedAndKeepsItsKeyAndChildren() {
    Contact again = contact(" a@example.com ", "Anna", "2");
    again.id = 9;
    db.sql().execute("UPDATE contact SET created = 5");
    assertThat(db.contacts().saveBy(ContactTable.EMAIL, again)).isSameInstanceAs(again);
    assertThat(List.of(again.id, again.created)).containsExactly(1L, 5L).inOrder();
    assertThat(
            rows(
                db,
                "SELECT contact.id, name, number FROM contact JOIN phone ON contact_id = contact.id"))
        .containsExactly("1|'Anna'|'1'", "1|'Anna'|'2'");
  }

  @Test
  public void anyOtherEntityIsSavedAsUsual() {
    Contact moved = contact("new@example.com", "Ann");
    moved.id = 1;
    db.contacts()
        .saveAllBy(ContactTable.EMAIL, List.of(moved, contact(null, "Bob"), contact(null, "Cy")));
    assertThat(rows(db, "SELECT id, email FROM contact"))
        .containsExactly("1|'new@example.com'", "2|null", "3|null");
  }

  @Test
  public void aLaterEntityOfOneCallFindsTheRowOfAnEarlier() {
    List<Contact> saved =
        db.contacts()
            .saveAllBy(
                ContactTable.EMAIL,
                IntStream.range(0, 100)
                    .mapToObj(i -> contact(i % 10 + "@example.com", "n" + i))
                    .toList());
    assertThat(db.contacts().count()).isEqualTo(11);
    assertThat(saved.get(93).id).isEqualTo(saved.get(3).id);
    assertThat(db.contacts().get(saved.get(3).id).name).isEqualTo("n93");
  }

  @Test
  public void aKeyOfTheProgramsOwnStaysToo() {
    db.entries()
        .insertAll(List.of(new Entry("first", 1, 7, "old"), new Entry("second", 2, 7, "other")));
    assertThat(
            db.entries()
                .saveAllBy(
                    List.of(EntryTable.ACCOUNT, EntryTable.REMOTE_ID),
                    List.of(new Entry("fresh", 1, 7, "new"))))
        .containsExactly(new Entry("first", 1, 7, "new"));
    assertThat(rows(db, "SELECT uuid, text FROM entry"))
        .containsExactly("'first'|'new'", "'second'|'other'");
  }

  @Test
  public void aRollbackTakesTheKeyOffAgain() {
    Contact again = contact("a@example.com", "Anna");
    assertThrows(
        ArithmeticException.class,
        () ->
            db.transaction(
                () -> {
                  db.contacts().saveBy(ContactTable.EMAIL, again);
                  throw new ArithmeticException();
                }));
    assertThat(again.id).isEqualTo(0);
  }

  @Test
  public void aValueThatSeveralRowsHaveIsRefused() {
    db.contacts().insert(contact("b@example.com", "Ann"));
    assertThat(
            refusal(
                ConstraintException.class,
                () -> db.contacts().saveBy(ContactTable.NAME, contact("c@example.com", "Ann"))))
        .isEqualTo("Several rows of contact have name 'Ann'. Save by a column that is unique.");
    assertThat(db.contacts().count()).isEqualTo(2);
  }
}
