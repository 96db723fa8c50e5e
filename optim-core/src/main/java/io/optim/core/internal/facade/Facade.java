package io.optim.core.internal.facade;

/**
 * The superclass of a public type that holds a value which is not API. A public accessor would have
 * to stay for good, and a package-private one cannot be reached from another module, so the value
 * is read through {@link Internals}. A subclass inherits no public member.
 *
 * @param <T> the type of the value
 */
public abstract class Facade<T> {
  final T content;

  /** Holds the value for the lifetime of the object. */
  protected Facade(T content) {
    this.content = content;
  }
}
