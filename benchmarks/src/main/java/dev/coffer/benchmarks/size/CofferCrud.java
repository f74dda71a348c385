package dev.coffer.benchmarks.size;

import android.content.Context;
import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.android.AndroidDriver;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Table;
import org.jspecify.annotations.Nullable;

/** Creates, reads, updates and deletes one row. */
public final class CofferCrud {
  @Table
  static class Memo {
    long id;
    @Nullable String text;
  }

  @Database(tables = Memo.class)
  interface Memos extends Store {
    Dao<Memo, Long> memos();
  }

  private CofferCrud() {}

  public static int run(Context context) {
    try (Memos store = CofferMemos.open(AndroidDriver.named(context, "memos.db"))) {
      Memo memo = store.memos().get(store.memos().insert(new Memo()).id);
      return store.memos().update(memo)
          + store.memos().all().list().size()
          + store.memos().delete(memo);
    }
  }
}
