package dev.coffer.internal.engine;

import java.io.File;
import org.jspecify.annotations.Nullable;

/** Finds a way to read a file that cannot be opened where it lies. */
public interface ReadableCopy {
  /** Returns a copy to read instead, or null. */
  @Nullable File copyFor(Engine engine);
}
