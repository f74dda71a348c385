package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;

import dev.coffer.Dao;
import dev.coffer.Sql;
import dev.coffer.Store;
import dev.coffer.annotation.Column;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Migration;
import dev.coffer.annotation.Table;
import java.time.Instant;
import java.util.Collections;
import java.util.Random;

/** Accounts whose total never changes, and a ledger with a row for each transfer. */
@Database(tables = {Bank.Account.class, Bank.Transfer.class})
public interface Bank extends Store {
  int ACCOUNTS = 10;
  long TOTAL = 1000 * ACCOUNTS;

  @Table
  record Account(long id, long balance) {}

  @Table
  record Transfer(long id, long payer, long amount, String memo) {}

  @Table("transfer")
  record Strict(
      long id, long payer, long amount, @Column(notNull = true, was = "memo") String reason) {}

  /** The next version, which rebuilds the ledger. */
  @Database(
      version = 2,
      tables = {Account.class, Strict.class})
  interface Next extends Store {
    @Migration(to = 2)
    static void count(Sql sql) {
      sql.execute("CREATE TABLE IF NOT EXISTS steps (n)");
      sql.execute("INSERT INTO steps VALUES (1)");
    }
  }

  @Table(value = "entry", was = "transfer", dropped = "sent")
  record Posting(long id, long payer, long cents, String memo, Instant at) {}

  /**
   * Three releases on, whose exports are in src/test/schemas. They rename, convert, drop, and
   * change every amount.
   */
  @Database(
      version = 4,
      tables = {Account.class, Posting.class})
  interface Later extends Store {
    @Migration(to = 2, down = "UPDATE entry SET cents = cents / 100")
    static void toCents(Sql sql) {
      sql.execute("UPDATE entry SET cents = cents * 100, at = 1715938200000 + id");
    }
  }

  Dao<Account, Long> accounts();

  Dao<Transfer, Long> transfers();

  default Bank found(int ledgerRows) {
    accounts().insertAll(Collections.nCopies(ACCOUNTS, new Account(0, TOTAL / ACCOUNTS)));
    transfers()
        .insertAll(Collections.nCopies(ledgerRows, new Transfer(0, 1, 0, "opening balance")));
    return this;
  }

  /**
   * Reads before it writes, so that a lost update would show. The last account gets the money.
   * Returns the transfer's key.
   */
  @dev.coffer.annotation.Transaction
  default long transfer(Random random) {
    Account payer = accounts().get(1L + random.nextInt(ACCOUNTS - 1));
    Account payee = accounts().get((long) ACCOUNTS);
    long amount = 1 + random.nextInt(9);
    accounts().update(new Account(payer.id, payer.balance - amount));
    long key =
        transfers().insert(new Transfer(0, payer.id, amount, "x".repeat(random.nextInt(500)))).id;
    accounts().update(new Account(payee.id, payee.balance + amount));
    return key;
  }

  default long total() {
    return accounts().all().select(AccountTable.BALANCE.sum()).first();
  }

  default void audit() {
    assertThat(total()).isEqualTo(TOTAL);
    assertThat(
            sql()
                .query(
                    "SELECT id FROM account WHERE id < ? AND balance + (SELECT total(amount) FROM transfer WHERE payer = account.id) <> ?",
                    row -> row.get(0),
                    ACCOUNTS,
                    TOTAL / ACCOUNTS))
        .isEmpty();
    assertThat(sql().query("PRAGMA integrity_check", row -> row.get(0))).containsExactly("ok");
  }
}
