package dev.coffer.room.internal;

/** Finds the class that the processor has generated for an app's {@code @Database} class. */
public final class GeneratedClass {
  private GeneratedClass() {}

  public static <T> T newInstance(Class<T> type) {
    // The name is the one that Room gives, so an app's keep rules go on working.
    int dot = type.getName().lastIndexOf('.') + 1;
    String name =
        type.getName().substring(0, dot)
            + type.getName().substring(dot).replace('$', '_')
            + "_Impl";
    try {
      return Class.forName(name, true, type.getClassLoader())
          .asSubclass(type)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Cannot make "
              + name
              + ". Mark "
              + type.getSimpleName()
              + " with @Database, and add coffer-room-compiler as an annotation processor.",
          e);
    }
  }
}
