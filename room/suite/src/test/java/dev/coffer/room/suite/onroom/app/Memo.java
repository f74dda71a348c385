package dev.coffer.room.suite.onroom.app;

import androidx.room.ColumnInfo;
import androidx.room.Entity;
import androidx.room.Fts4;
import androidx.room.FtsOptions;
import androidx.room.PrimaryKey;

@Fts4(tokenizer = FtsOptions.TOKENIZER_PORTER, notIndexed = "secret", prefix = 2)
@Entity
public class Memo {
  @PrimaryKey
  @ColumnInfo(name = "rowid")
  public final int id;

  public final String body;
  public final String secret;

  public Memo(int id, String body, String secret) {
    this.id = id;
    this.body = body;
    this.secret = secret;
  }

  @Override
  public String toString() {
    return id + ":" + body;
  }
}
