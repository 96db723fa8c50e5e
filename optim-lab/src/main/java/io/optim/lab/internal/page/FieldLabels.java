package io.optim.lab.internal.page;

import static java.util.Map.entry;

import java.util.Map;

/**
 * The English labels of the page's fields, by the names of the options that the fields stand for. A
 * test holds them to the labels in {@code index.html} and {@code form.js}.
 */
final class FieldLabels {
  /** The fields of the tab that minimises, and of the dialog for its report. */
  static final Map<String, String> MINIMIZE =
      Map.ofEntries(
          entry("formula", "Formula"),
          entry("function", "Function"),
          entry("from", "Start"),
          entry("box", "Box"),
          entry("subject-to", "Constraints, one to a line"),
          entry("maximize", "Seek the maximum"),
          entry("line-search", "Line search"),
          entry("step", "Step"),
          entry("interval", "Interval of t"),
          entry("search-tolerance", "Last width"),
          entry("offset", "Offset"),
          entry("restart", "Restart"),
          entry("initial-matrix", "Initial matrix H₀"),
          entry("omega", "Factor ω"),
          entry("phi", "Share of BFGS φ"),
          entry("memory", "Memory"),
          entry("mu", "Damping μ₀"),
          entry("mu-factors", "Factors of μ"),
          entry("r", "First r"),
          entry("r-factor", "Factor of r"),
          entry("population", "Population"),
          entry("crossover-rate", "Crossover rate"),
          entry("mutation-rate", "Mutation rate"),
          entry("sigma", "First σ"),
          entry("seed", "Seed"),
          entry("gradient-tolerance", "ε₁: gradient"),
          entry("value-tolerance", "ε₂: change in f"),
          entry("step-tolerance", "δ: step"),
          entry("max-iterations", "Most iterations"),
          entry("max-evaluations", "Most evaluations"),
          entry("title", "Title"),
          entry("author", "Author"),
          entry("institution", "Institution"),
          entry("group", "Group"),
          entry("teacher", "Teacher"));

  /** The fields of the tab that fits a model, where {@code sigma} has another meaning. */
  static final Map<String, String> FIT =
      Map.ofEntries(
          entry("model", "Model"),
          entry("x", "Column of x"),
          entry("y", "Column of y"),
          entry("sigma", "Column of σ"),
          entry("decimal", "Decimal mark"),
          entry("start", "Start"),
          entry("bound", "Bounds"),
          entry("loss", "Against outliers"));

  private FieldLabels() {}
}
