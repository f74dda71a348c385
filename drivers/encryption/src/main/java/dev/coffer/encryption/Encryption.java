package dev.coffer.encryption;

import static java.util.Objects.requireNonNull;

import dev.coffer.MissingKeyException;
import dev.coffer.NewConnection;
import dev.coffer.Receiver;
import dev.coffer.StorageException;
import dev.coffer.StoreBuilder;
import dev.coffer.WrongKeyException;
import dev.coffer.internal.disk.FileContent;
import dev.coffer.internal.engine.ConnectHooks;
import dev.coffer.internal.engine.Settings;
import dev.coffer.spi.Driver;
import java.io.File;
import org.jspecify.annotations.Nullable;

/**
 * Changes how the file of a driver with a key is encrypted. A call that has work to do copies the
 * whole database, and blocks meanwhile.
 *
 * <pre>{@code
 * Driver driver = CipherDriver.file(file, key);
 * Encryption.of(driver).encrypt();
 * Notebook db = CofferNotebook.open(driver);
 * }</pre>
 *
 * <p>A kill at any moment leaves a file that opens with the old key or the new one, and the same
 * call then finishes the work.
 */
public final class Encryption {
  private final Driver driver;
  private final File file;
  private @Nullable ConnectHooks hooks;

  private Encryption(Driver driver, File file) {
    this.driver = driver;
    this.file = file;
  }

  /** Returns the operations on a driver's file. The driver must have both a file and a key. */
  public static Encryption of(Driver driver) {
    File file = driver.file();
    if (file == null || !driver.isEncrypted()) {
      throw new IllegalArgumentException(
          "Encryption needs a driver with a file and a key, such as CipherDriver.file(file, key).");
    }
    return new Encryption(driver, file);
  }

  /**
   * Adds a hook for each new connection, as {@link StoreBuilder#onConnect} does. Use it if the
   * schema names the app's own collations or functions.
   */
  public Encryption onConnect(Receiver<NewConnection> hook) {
    hooks = new ConnectHooks(hooks, requireNonNull(hook, "hook"));
    return this;
  }

  private Settings settings() {
    return Settings.withoutStore(Driver.Access.WRITE, hooks);
  }

  /**
   * Encrypts a plain file with the driver's key. Returns false if the file is missing or has that
   * key already, so an app can call this at each start.
   *
   * @throws WrongKeyException if the file has another key
   * @throws StorageException if this process has the file open
   */
  public boolean encrypt() {
    try {
      return Rekeying.inPlace(driver.forFile(file, null), driver, settings());
    } catch (MissingKeyException e) {
      throw new WrongKeyException(
          "Cannot encrypt "
              + file
              + ": it looks encrypted already, so a wrong key is the likely cause. Open it with its own key. It was left as it is.",
          e);
    }
  }

  /**
   * Replaces the driver's key, or encrypts a file that is still plain. Returns false if the file is
   * missing or has the new key already. Afterwards, open the file with a new driver that has the
   * new key.
   *
   * @throws WrongKeyException if neither key opens the file
   * @throws StorageException if this process has the file open
   */
  public boolean changeKey(byte[] newKey) {
    Driver target = driver.forFile(file, requireNonNull(newKey, "newKey"));
    // A user may have skipped the release that encrypts.
    Driver source = FileContent.of(file) == FileContent.PLAIN ? driver.forFile(file, null) : driver;
    return Rekeying.inPlace(source, target, settings());
  }

  /**
   * Writes a plain copy that only its owner can read. A store may have the database open. An
   * earlier file of that name stays until the new one is whole.
   */
  public void exportPlain(File target) {
    Rekeying.exportPlain(driver, target, settings());
  }
}
