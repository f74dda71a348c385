package dev.coffer.reflect;

import dev.coffer.Mapping;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.spi.CofferVersion;
import dev.coffer.spi.Driver;
import dev.coffer.spi.support.AbstractStore;
import dev.coffer.spi.support.Backend;
import dev.coffer.spi.support.Blueprint;
import dev.coffer.spi.support.Declaration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Opens a store without generated code. Its {@code dao(Class)} maps any class, with or without
 * annotations, and creates or migrates that class's table. Properties are looked up through {@code
 * dao.mapping()}.
 */
public final class Reflective {
  private Reflective() {}

  /**
   * Opens a store with the default options. {@code converters} are classes with {@code @Converter}
   * methods, beyond those in an entity or a converted type itself.
   */
  public static Store open(Driver driver, Class<?>... converters) {
    return builder(driver, converters).open();
  }

  /** Returns a builder on which to set options before opening the store. */
  public static StoreBuilder<Store> builder(Driver driver, Class<?>... converters) {
    List<Class<?>> classes = Arrays.asList(converters.clone());
    return new Blueprint<Store>(CofferVersion.CURRENT) {
      @Override
      protected int version() {
        return 0;
      }

      @Override
      protected String fingerprint() {
        return "";
      }

      @Override
      protected Store newStore(Backend backend) {
        return new AbstractStore(backend) {};
      }

      @Override
      protected void declare(Declaration schema) {
        for (ValueKind kind : new ValueKinds(classes).converted()) {
          schema.converter(kind.type);
        }
      }

      @Override
      protected void addUnlisted(Store store, Class<?> type) {
        List<Mapping<?, ?>> mappings = new ArrayList<>();
        List<Class<?>> types = new ArrayList<>(Collections.<Class<?>>singleton(type));
        for (int i = 0; i < types.size(); i++) {
          ReflectedMapping<?> mapping = ReflectedMapping.of(types.get(i), classes);
          mappings.add(mapping);
          for (Class<?> parent : mapping.parents) {
            if (!types.contains(parent)) {
              types.add(parent);
            }
          }
        }
        for (Mapping<?, ?> mapping : mappings) {
          store.manageTables().register(mapping);
        }
      }
    }.builder(driver);
  }
}
