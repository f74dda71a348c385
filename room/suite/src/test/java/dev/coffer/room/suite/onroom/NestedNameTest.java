package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;

import androidx.room.ColumnInfo;
import androidx.room.Dao;
import androidx.room.Database;
import androidx.room.Entity;
import androidx.room.Insert;
import androidx.room.PrimaryKey;
import androidx.room.RoomDatabase;
import java.util.UUID;
import org.junit.Test;

public class NestedNameTest extends OnDevice {
  @Entity(tableName = Shop.ReceiptTable.NAME)
  static class Receipt {
    @PrimaryKey long id;
  }

  @Database(version = 1, entities = Receipt.class, exportSchema = false)
  abstract static class Shop extends RoomDatabase {
    static class ReceiptTable {
      static final String NAME = "receipts";
    }
  }

  @Test
  public void aDatabaseMayHaveAClassNamedAfterAnEntitysTable() {
    assertThat(Raw.rows(open(builder(Shop.class)), "SELECT * FROM receipts")).isEmpty();
  }

  static class Users {
    @Entity(tableName = "users")
    static class Entry {
      @PrimaryKey long id;

      @ColumnInfo(typeAffinity = ColumnInfo.TEXT)
      UUID token;
    }
  }

  static class Posts {
    @Entity(tableName = "posts")
    static class Entry {
      @PrimaryKey long id;
    }
  }

  @Dao
  interface Entries {
    @Insert
    long add(Users.Entry user);

    @Insert
    long add(Posts.Entry post);
  }

  @Database(
      version = 1,
      entities = {Users.Entry.class, Posts.Entry.class},
      exportSchema = false)
  abstract static class Forum extends RoomDatabase {
    abstract Entries entries();
  }

  @Test
  public void twoNestedEntitiesMayShareASimpleName() {
    Forum db = open(builder(Forum.class));
    db.entries().add(new Users.Entry());
    db.entries().add(new Posts.Entry());
    assertThat(Raw.rows(db, "SELECT count(*) FROM users, posts")).containsExactly("1");
  }

  @Test
  public void anAffinityThatNoConverterMeetsIsIgnored() {
    assertThat(
            Raw.rows(
                    open(builder(Forum.class)),
                    "SELECT sql FROM sqlite_master WHERE name = 'users'")
                .get(0))
        .contains("`token` BLOB");
  }
}
