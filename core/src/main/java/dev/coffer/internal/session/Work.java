package dev.coffer.internal.session;

import org.jspecify.annotations.Nullable;

/** Something to do with a connection, which is lent only for the call. */
@FunctionalInterface
public interface Work<R extends @Nullable Object> {
  R run(Session session);
}
