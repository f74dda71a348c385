package dev.coffer.cli;

import dev.coffer.spi.Driver;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import org.jspecify.annotations.Nullable;

/**
 * Loads {@code CipherDriver} with the build of sqlite-jdbc that can encrypt. That build has the
 * same class names as the newer one used for plain files, so the command's jar holds it under
 * {@code cipher/}, where only this loader looks.
 */
final class CipherLoader extends ClassLoader {
  private static final String FOLDER = "cipher/";
  private static final CipherLoader INSTANCE = new CipherLoader();

  private CipherLoader() {
    super(CipherLoader.class.getClassLoader());
  }

  static Driver driver(File file, byte[] key) {
    try {
      return (Driver)
          INSTANCE
              .loadClass("dev.coffer.cipher.CipherDriver")
              .getMethod("file", File.class, byte[].class)
              .invoke(null, file, key);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This build of the command lacks its cipher driver.", e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.matches("(org\\.sqlite|dev\\.coffer\\.(jdbc|cipher))\\..*")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = in.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    return super.getResource(name.matches("org/sqlite/.*|.*sqlite-jdbc.*") ? FOLDER + name : name);
  }
}
