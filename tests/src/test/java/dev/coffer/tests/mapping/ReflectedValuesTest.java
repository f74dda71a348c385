package dev.coffer.tests.mapping;

import dev.coffer.Store;
import dev.coffer.reflect.Reflective;
import dev.coffer.spi.Driver;

/** The same cases, through the reflected mapping. */
public class ReflectedValuesTest extends ValuesTest {
  @Override
  Store openStore(Driver driver) {
    return open(Reflective.builder(driver, Values.class));
  }
}
