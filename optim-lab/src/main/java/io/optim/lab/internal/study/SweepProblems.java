package io.optim.lab.internal.study;

import io.optim.core.Problem;
import io.optim.core.internal.message.Message;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * The problems of a sweep that is being built. The builder's public methods take a name as plain
 * text. A front end adds its problems here instead, so that their names can be translated.
 */
public final class SweepProblems {
  private final Map<String, NamedProblem> byEnglishName = new LinkedHashMap<>();

  /**
   * One problem of a sweep.
   *
   * @param name what follows the method's name in the label of a row; it may be empty
   * @param atValue gives the problem for each value of the setting
   */
  public record NamedProblem(Message name, DoubleFunction<Problem> atValue) {}

  /** Adds a problem, or replaces the one that has the same name. */
  public void add(Message name, DoubleFunction<Problem> atValue) {
    byEnglishName.put(name.toString(), new NamedProblem(name, atValue));
  }

  /** Returns the problems in the order in which they were added. */
  public List<NamedProblem> all() {
    return List.copyOf(byEnglishName.values());
  }
}
