package dev.coffer.internal.session;

import java.io.Closeable;
import java.io.InputStream;
import java.io.OutputStream;

/** Bytes that wait on the disk. They are all written before the first is read. */
interface Overflow extends Closeable {
  OutputStream out();

  InputStream in();
}
