package dev.coffer.benchmarks.size;

import android.content.Context;
import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.android.AndroidDriver;
import dev.coffer.annotation.Database;
import dev.coffer.benchmarks.size.CofferCrud.Memo;

/** {@link CofferCrud} on a database that is never migrated. */
public final class CofferFixed {
  @Database(tables = Memo.class, migrate = false)
  interface FixedMemos extends Store {
    Dao<Memo, Long> memos();
  }

  private CofferFixed() {}

  /** The shrinker keeps what this reaches. */
  public static int run(Context context) {
    try (FixedMemos store = CofferFixedMemos.open(AndroidDriver.named(context, "memos.db"))) {
      Memo memo = store.memos().get(store.memos().insert(new Memo()).id);
      return store.memos().update(memo)
          + store.memos().all().list().size()
          + store.memos().delete(memo);
    }
  }
}
