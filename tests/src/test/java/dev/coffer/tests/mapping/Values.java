package dev.coffer.tests.mapping;

import dev.coffer.annotation.Column;
import dev.coffer.annotation.Converter;
import dev.coffer.annotation.Table;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.UUID;

/** A field of every built-in type, and some that need converters. */
@Table
public class Values {
  public long id;
  public Long aLong;
  public int anInt;
  public short aShort;
  public byte aByte;
  public char aChar;
  public boolean flag;
  public double aDouble;
  public float aFloat;
  public String text;
  public byte[] blob;
  public Mood mood;
  public Instant instant;
  public LocalDateTime dateTime;
  public LocalDate date;
  public LocalTime time;
  public UUID uuid;
  public Date legacyDate;
  public BigDecimal decimal;
  public BigInteger big;

  @Column(type = "NUMERIC")
  public BigDecimal price;

  public List<String> words;

  public enum Mood {
    CALM,
    WILD {
      @Override
      public String toString() {
        return "!";
      }
    }
  }

  @Converter
  public static String join(List<String> words) {
    return String.join(" ", words);
  }

  @Converter
  public static List<String> split(String text) {
    return List.of(text.split(" "));
  }

  List<Object> fields() {
    return Arrays.asList(
        aLong,
        anInt,
        aShort,
        aByte,
        aChar,
        flag,
        aDouble,
        aFloat,
        text,
        blob == null ? null : ByteBuffer.wrap(blob),
        mood,
        instant,
        dateTime,
        date,
        time,
        uuid,
        legacyDate,
        decimal,
        big,
        price,
        words);
  }
}
