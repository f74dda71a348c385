package dev.coffer.room.suite.onroom;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assert.assertThrows;

import androidx.room.Dao;
import androidx.room.Database;
import androidx.room.Entity;
import androidx.room.Insert;
import androidx.room.PrimaryKey;
import androidx.room.ProvidedTypeConverter;
import androidx.room.Query;
import androidx.room.RoomDatabase;
import androidx.room.TypeConverter;
import androidx.room.TypeConverters;
import dev.coffer.room.suite.onroom.app.Money;
import org.junit.Test;

public class ProvidedConverterTest extends OnDevice {
  @ProvidedTypeConverter
  public static class Currency {
    private final int centsPerUnit;

    Currency(int centsPerUnit) {
      this.centsPerUnit = centsPerUnit;
    }

    @TypeConverter
    public long toUnits(Money money) {
      return money.cents() / centsPerUnit;
    }

    @TypeConverter
    public Money fromUnits(long units) {
      return new Money(units * centsPerUnit);
    }
  }

  @Entity
  static class Payment {
    @PrimaryKey long id;
    Money amount = new Money(500);
  }

  @Dao
  interface Payments {
    @Insert
    void insert(Payment payment);

    @Query("SELECT * FROM Payment WHERE amount = :amount")
    Payment of(Money amount);
  }

  @Database(version = 1, entities = Payment.class, exportSchema = false)
  @TypeConverters(Currency.class)
  abstract static class Ledger extends RoomDatabase {
    abstract Payments payments();
  }

  @Test
  public void eachDatabaseUsesItsOwnInstance() {
    Ledger hundreds = open(builder(Ledger.class).addTypeConverter(new Currency(100)));
    Ledger tens = open(builder(Ledger.class).addTypeConverter(new Currency(10)));
    hundreds.payments().insert(new Payment());
    assertThat(tens.payments().of(new Money(50)).amount).isEqualTo(new Money(50));
    assertThat(hundreds.payments().of(new Money(500)).amount).isEqualTo(new Money(500));
  }

  @Test
  public void aMissingInstanceFailsTheBuilder() {
    assertThrows(IllegalArgumentException.class, () -> builder(Ledger.class).build());
  }
}
