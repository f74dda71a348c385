package dev.coffer.salvage.internal;

/** Reads SQLite's integers of one to nine bytes. Past the end it reads zeros. */
final class Varints {
  private final byte[] bytes;
  private final int end;
  int position;

  Varints(byte[] bytes, int position, int end) {
    this.bytes = bytes;
    this.position = position;
    this.end = end;
  }

  long next() {
    long value = 0;
    for (int i = 0; i < 8; i++) {
      int part = nextByte();
      value = value << 7 | (part & 0x7f);
      if (part < 0x80) {
        return value;
      }
    }
    return value << 8 | nextByte();
  }

  private int nextByte() {
    position++;
    return position <= end ? bytes[position - 1] & 0xff : 0;
  }

  boolean isPastEnd() {
    return position > end;
  }
}
