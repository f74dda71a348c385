package dev.coffer.room.suite.onroom.app;

import androidx.room.Entity;
import androidx.room.PrimaryKey;
import java.util.Arrays;
import java.util.UUID;

/** Has each type that needs no converter, and a key that is not generated. */
@Entity
public class Sample {
  @PrimaryKey public int id;
  public boolean flag;
  public byte tiny;
  public short small;
  public char letter;
  public long large;
  public float single;
  public double wide;
  public Boolean boxedFlag;
  public Integer boxed;
  public Double boxedWide;
  public String text;
  public byte[] bytes;
  public UUID uuid;

  public transient int notStored;

  public static Sample of(int id, String text) {
    Sample sample = new Sample();
    sample.id = id;
    sample.text = text;
    return sample;
  }

  @Override
  public String toString() {
    return Arrays.asList(
            id,
            flag,
            tiny,
            small,
            (int) letter,
            large,
            single,
            wide,
            boxedFlag,
            boxed,
            boxedWide,
            text,
            Arrays.toString(bytes),
            uuid)
        .toString();
  }
}
