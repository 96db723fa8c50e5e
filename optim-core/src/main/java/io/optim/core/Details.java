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
 * What a method adds to an iteration, by name: the direction {@code d} and step {@code t} that led
 * to it, {@code H}, {@code beta}, {@code mu}, a population and its {@code spread}, and notes such
 * as a restart. Arrays are copied in and out.
 */
public final class Details extends Facade<Notes> {
  private final Map<String, Object> entries = new LinkedHashMap<>();

  private double @Nullable [][] population;
  private double[] trialSteps = {};

  Details() {
    super(new Notes());
  }

  /** Records a number. */
  public void put(String name, double number) {
    entries.put(name, number);
  }

  /** Records a vector. */
  public void put(String name, double[] vector) {
    entries.put(name, vector.clone());
  }

  /** Records a matrix. */
  public void put(String name, double[][] matrix) {
    entries.put(name, Vectors.copy(matrix));
  }

  /** Records the members of a population, which tables leave out. */
  public void putPopulation(double[][] members) {
    population = Vectors.copy(members);
  }

  /** Records the steps t that a line search tried, which tables leave out. */
  public void putTrialSteps(double[] steps) {
    trialSteps = steps.clone();
  }

  /** Records an event. */
  public void note(String event) {
    Notes.add(this, Message.literal(event));
  }

  /** The names of the numbers, vectors and matrices, in the order they were recorded. */
  public List<String> names() {
    return List.copyOf(entries.keySet());
  }

  /** The number of this name. */
  public OptionalDouble number(String name) {
    return entries.get(name) instanceof Double number
        ? OptionalDouble.of(number)
        : OptionalDouble.empty();
  }

  /** The vector of this name. */
  public Optional<double[]> vector(String name) {
    return entries.get(name) instanceof double[] vector
        ? Optional.of(vector.clone())
        : Optional.empty();
  }

  /** The matrix of this name. */
  public Optional<double[][]> matrix(String name) {
    return entries.get(name) instanceof double[][] matrix
        ? Optional.of(Vectors.copy(matrix))
        : Optional.empty();
  }

  /** The members of the population, if the method has one. */
  public Optional<double[][]> population() {
    return Optional.ofNullable(population).map(Vectors::copy);
  }

  /** The first steps t, up to 100, that the last line search tried along {@code d}, in order. */
  public double[] trialSteps() {
    return trialSteps.clone();
  }

  /** The events, in order. */
  public List<String> notes() {
    return Internals.of(this).texts();
  }
}
