package io.optim.core;

import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Notes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a method tells about an iteration, as named numbers, vectors and matrices, and as notes on
 * events such as a restart. Common names are {@code d} and {@code t} for the direction and the step
 * that led to the iterate, {@code H}, {@code beta}, {@code mu}, and a population's {@code spread}.
 * Arrays are copied when they are recorded and when they are read.
 */
public final class Details extends Facade<Notes> {
  private final Map<String, Object> entries = new LinkedHashMap<>();

  private double @Nullable [][] population;
  private double[] trialSteps = {};

  Details() {
    super(new Notes());
  }

  /** Records a number under a name. */
  public void put(String name, double number) {
    entries.put(name, number);
  }

  /** Records a vector under a name. */
  public void put(String name, double[] vector) {
    entries.put(name, vector.clone());
  }

  /** Records a matrix under a name. */
  public void put(String name, double[][] matrix) {
    entries.put(name, Vectors.copy(matrix));
  }

  /** Records the members of a population. The table of a trace does not show them. */
  public void putPopulation(double[][] members) {
    population = Vectors.copy(members);
  }

  /** Records the steps t that a line search tried. The table of a trace does not show them. */
  public void putTrialSteps(double[] steps) {
    trialSteps = steps.clone();
  }

  /** Records a note on an event. */
  public void note(String event) {
    Notes.add(this, Message.literal(event));
  }

  /** Returns the names of the numbers, vectors and matrices, in the order of their recording. */
  public List<String> names() {
    return List.copyOf(entries.keySet());
  }

  /** Returns the number with this name, if there is one. */
  public OptionalDouble number(String name) {
    return entries.get(name) instanceof Double number
        ? OptionalDouble.of(number)
        : OptionalDouble.empty();
  }

  /** Returns the vector with this name, if there is one. */
  public Optional<double[]> vector(String name) {
    return entries.get(name) instanceof double[] vector
        ? Optional.of(vector.clone())
        : Optional.empty();
  }

  /** Returns the matrix with this name, if there is one. */
  public Optional<double[][]> matrix(String name) {
    return entries.get(name) instanceof double[][] matrix
        ? Optional.of(Vectors.copy(matrix))
        : Optional.empty();
  }

  /** Returns the members of the population, if the method has one. */
  public Optional<double[][]> population() {
    return Optional.ofNullable(population).map(Vectors::copy);
  }

  /** Returns the steps t that the last line search tried along {@code d}, in order, up to 100. */
  public double[] trialSteps() {
    return trialSteps.clone();
  }

  /** Returns the notes on events, in order. */
  public List<String> notes() {
    return Internals.of(this).texts();
  }
}
