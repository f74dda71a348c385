package dev.coffer.gradle;

import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.Property;

/**
 * The {@code coffer} block of a build script.
 *
 * <pre>{@code
 * coffer {
 *   schemas = file("database/schemas")
 *   strict = true
 * }
 * }</pre>
 */
public abstract class CofferExtension {
  /**
   * Where each database's schemas are exported. By default it is {@code schemas} in the project.
   */
  public abstract DirectoryProperty getSchemas();

  /**
   * By default, a check that predicts a wrong value, hidden data or a refused file fails the build.
   * With false they all only warn, and with true a missing export fails the build too.
   */
  public abstract Property<Boolean> getStrict();

  /**
   * The SQLite of a database that names none, as those with Room's annotations cannot: {@code
   * platform}, which is the default, {@code bundled} or {@code sqlcipher}.
   */
  public abstract Property<String> getSqlite();
}
