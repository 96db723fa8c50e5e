package io.optim.core.internal.message;

import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import java.util.ArrayList;
import java.util.List;

/** The events that a method records in the {@code Details} of an iteration, in order. */
public final class Notes {
  private final List<Localizable> events = new ArrayList<>();

  /** Records an event in the details. */
  public static void add(Facade<Notes> details, Localizable event) {
    Internals.of(details).events.add(event);
  }

  /** Records several events in the details. */
  public static void addAll(Facade<Notes> details, List<? extends Localizable> events) {
    Internals.of(details).events.addAll(events);
  }

  /** Returns the events so far as English texts. */
  public List<String> texts() {
    return new MessageList(events);
  }
}
