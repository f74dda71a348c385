package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;

import androidx.room.Database;
import androidx.room.Entity;
import androidx.room.PrimaryKey;
import androidx.room.RoomDatabase;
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
}
