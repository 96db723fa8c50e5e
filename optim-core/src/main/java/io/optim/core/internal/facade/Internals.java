package io.optim.core.internal.facade;

import java.util.Optional;

/** Reads the value behind a {@link Facade}. */
public final class Internals {
  private Internals() {}

  /** Returns the value that the facade holds. */
  public static <T> T of(Facade<T> facade) {
    return facade.content;
  }

  /** Returns the object if it has the given type, or else the first value behind it that has. */
  public static <T> Optional<T> find(Object object, Class<T> type) {
    if (type.isInstance(object)) {
      return Optional.of(type.cast(object));
    }
    return object instanceof Facade<?> facade ? find(facade.content, type) : Optional.empty();
  }
}
