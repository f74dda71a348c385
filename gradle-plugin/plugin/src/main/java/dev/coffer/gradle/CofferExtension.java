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

  /** Whether the processor's warnings are errors. By default they are not. */
  public abstract Property<Boolean> getStrict();

  /**
   * The SQLite of a database that names none, as those with Room's annotations cannot: {@code
   * platform}, which is the default, {@code bundled} or {@code sqlcipher}.
   */
  public abstract Property<String> getSqlite();
}
