package dev.coffer.room.compiler.model;

import com.palantir.javapoet.ClassName;

/**
 * The classes of coffer-room that generated code calls. The processor cannot load them, since they
 * need Android.
 */
public final class RuntimeNames {
  public static final ClassName DATABASE = ClassName.get("dev.coffer.room", "RoomDatabase");
  public static final ClassName BACKEND = spi("RoomBackend");
  public static final ClassName SCHEMA = spi("RoomSchema");
  public static final ClassName AUTO_STEP = spi("DeclaredAutoMigration");
  public static final ClassName TYPES = spi("RoomTypes");
  public static final ClassName INSTANCES = spi("ConverterInstances");
  public static final ClassName RESULT = spi("RoomResult");
  public static final ClassName OBJECT = spi("RoomObject");
  public static final ClassName ROW = spi("RoomRow");
  public static final ClassName RELATION = spi("RoomRelation");
  public static final ClassName MAP = spi("RoomMap");
  public static final ClassName TABLE = spi("RoomTable");
  public static final ClassName CONTAINERS = spi("RoomContainers");

  private RuntimeNames() {}

  public static ClassName spi(String simpleName) {
    return ClassName.get("dev.coffer.room.spi", simpleName);
  }
}
