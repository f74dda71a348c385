package dev.coffer.internal.session;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Keeps its bytes in a temporary file as they are. */
final class FileOverflow implements Overflow {
  private final OutputStream out;
  private final InputStream in;

  FileOverflow(File file) throws IOException {
    out = new FileOutputStream(file);
    in = new FileInputStream(file);
  }

  @Override
  public OutputStream out() {
    return out;
  }

  @Override
  public InputStream in() {
    return in;
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      in.close();
    }
  }
}
