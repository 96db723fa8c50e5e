package io.optim.leastsquares.internal.search;

import io.optim.core.formula.internal.Op;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.FormulaCurve;
import io.optim.leastsquares.internal.model.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws starting values for the parameters of a formula. A parameter's {@link ParameterRole} tells
 * how large its term should be on the data. The sampler draws such a size, and solves for the
 * parameter that gives it.
 */
final class FormulaSampler implements ParameterSampler {
  /** The range of a term is measured on this many rows, and at the extremes of every column. */
  private static final int PROBE_ROWS = 16;

  /**
   * The probability that a parameter is drawn negative when nothing tells its sign. It is below a
   * half because people write models so that the parameters are positive.
   */
  private static final double NEGATIVE_PROBABILITY = 0.3;

  /**
   * The probability that a location is not drawn among the data, or that an offset is drawn among
   * them, where it makes a pole.
   */
  private static final double UNUSUAL_PROBABILITY = 0.15;

  /** The probability that the roles are ignored, in case they misread the model. */
  private static final double BLACK_BOX_PROBABILITY = 0.1;

  /** A term that should be comparable with another is drawn within this factor of it. */
  private static final double COMPARABLE_FACTOR = 10;

  /** A term whose size nothing suggests is drawn within this factor of its guessed unit. */
  private static final double UNKNOWN_FACTOR = 100;

  /** The smallest range that a rate gives its argument over the data. It hardly bends the curve. */
  private static final double MIN_SPREAD = 0.5;

  /** The largest range that a rate gives its argument over the data. It makes the curve a step. */
  private static final double MAX_SPREAD = 100;

  /** Exponents and other pure numbers mostly lie within this factor of 1. */
  private static final double DIMENSIONLESS_FACTOR = 5;

  private final FormulaCurve curve;
  private final Observations data;
  private final int[] probes;
  private final ParameterSampler blackBox;

  /** The roles of each parameter, one for each occurrence, with the most informative first. */
  private final Map<Integer, List<ParameterRole>> roles = new TreeMap<>();

  FormulaSampler(FormulaCurve curve, Observations data, int[] drawn) {
    this.curve = curve;
    this.data = data;
    boolean[] dependsOnDrawn =
        curve.dependsOn(node -> Arrays.stream(drawn).anyMatch(j -> j == curve.parameterAt(node)));
    for (int node = 0; node <= curve.root(); node++) {
      if (dependsOnDrawn[node] && curve.parameterAt(node) >= 0) {
        roles
            .computeIfAbsent(curve.parameterAt(node), j -> new ArrayList<>())
            .add(ParameterRole.of(curve, node, dependsOnDrawn));
      }
    }
    roles.values().forEach(some -> some.sort(Comparator.comparing(ParameterRole::kind)));
    blackBox = new BlackBoxSampler(data, List.of());
    IntStream ends =
        Arrays.stream(data.columns())
            .flatMapToInt(
                x ->
                    IntStream.of(1, -1)
                        .map(
                            side ->
                                IntStream.range(0, x.length)
                                    .reduce((i, k) -> side * x[k] > side * x[i] ? k : i)
                                    .orElseThrow()));
    probes =
        IntStream.concat(
                ends, IntStream.range(0, PROBE_ROWS).map(k -> k * data.rows() / PROBE_ROWS))
            .distinct()
            .toArray();
  }

  @Override
  public int[] order() {
    return roles.keySet().stream()
        .map(this::role)
        .sorted(
            Comparator.comparingInt((ParameterRole role) -> role.drawOrder(curve))
                .thenComparingInt(ParameterRole::parameter))
        .mapToInt(ParameterRole::parameter)
        .toArray();
  }

  @Override
  public double draw(int j, double[] point, DataFeatures features, UniformVariate variate) {
    if (variate.bernoulli(BLACK_BOX_PROBABILITY)) {
      return blackBox.draw(j, point, features, variate);
    }
    List<ParameterRole> all = Objects.requireNonNull(roles.get(j));
    ParameterRole role =
        all.get(all.size() == 1 || variate.bernoulli(0.5) ? 0 : variate.index(all.size()));
    UnitTerm term = new UnitTerm(role, point);
    double sign = role.kind().isSigned() ? variate.sign(NEGATIVE_PROBABILITY) : 1;
    return switch (role.kind()) {
      case FREQUENCY ->
          term.parameterFor(
              features.angle(-1 - role.term(), term::at, variate) / spread(term::at), 1);
      case RATE -> term.parameterFor(rate(term, variate), sign);
      case LOCATION, OFFSET -> location(role, term, point, features, variate);
      case BALANCE ->
          term.parameterFor(
              variate.logUniform(1 / COMPARABLE_FACTOR, COMPARABLE_FACTOR)
                  / term.at(variate.index(data.rows())),
              sign);
      case UNIT ->
          term.parameterFor(
              variate.logUniform(1 / DIMENSIONLESS_FACTOR, DIMENSIONLESS_FACTOR)
                  / term.at(features.row(variate)),
              1);
      case BASE -> {
        double exponent = variate.sign(0.5) * variate.logUniform(MIN_SPREAD, COMPARABLE_FACTOR);
        yield term.parameterFor(
            Math.exp(
                    exponent
                        / spread(row -> curve.value(role.sibling(), point, data.columns(), row)))
                / term.at(0),
            1);
      }
      case NUMBER ->
          term.parameterFor(
              variate.logUniform(1 / DIMENSIONLESS_FACTOR, DIMENSIONLESS_FACTOR) / term.at(0),
              sign);
      case FREE -> {
        // The term is a pure number, or has the units of y or of 1/y.
        int power = variate.index(3) - 1;
        int row = variate.index(data.rows());
        yield term.parameterFor(
            variate.logUniform(1 / UNKNOWN_FACTOR, UNKNOWN_FACTOR)
                * Math.pow(data.observed()[row], power)
                / term.at(row),
            sign);
      }
    };
  }

  /**
   * Draws the factor for a term with a rate. Either the term gets a drawn range over all the rows,
   * or it grows by 1 up to a drawn row, which suits unevenly spaced rows.
   */
  private double rate(UnitTerm term, UniformVariate variate) {
    if (variate.bernoulli(0.5)) {
      return variate.logUniform(MIN_SPREAD, Math.pow(MAX_SPREAD, term.isSquare() ? 2 : 1))
          / spread(term::at);
    }
    double least =
        Arrays.stream(probes).mapToDouble(row -> Math.abs(term.at(row))).min().orElseThrow();
    return 1 / (Math.abs(term.at(variate.index(data.rows()))) - least);
  }

  /** Draws a parameter that is added to a varying term, by choosing where their sum is zero. */
  private double location(
      ParameterRole role,
      UnitTerm term,
      double[] point,
      DataFeatures features,
      UniformVariate variate) {
    // In each row, the sum is zero if the parameter's term has this value.
    double sign = curve.tape().op(curve.parent(role.term())) == Op.ADD ? -1 : 1;
    IntToDoubleFunction zero =
        row -> sign * curve.value(role.sibling(), point, data.columns(), row);
    double target;
    if (variate.bernoulli(
        role.kind() == ParameterRole.Kind.LOCATION
            ? 1 - UNUSUAL_PROBABILITY
            : UNUSUAL_PROBABILITY)) {
      target = zero.applyAsDouble(features.row(variate));
    } else if (variate.bernoulli(0.5)) {
      target =
          -variate.logUniform(1 / COMPARABLE_FACTOR, COMPARABLE_FACTOR)
              * zero.applyAsDouble(features.row(variate));
    } else {
      DoubleSummaryStatistics range = range(zero);
      boolean above = variate.bernoulli(0.5);
      double beyond =
          variate.logUniform(1 / UNKNOWN_FACTOR, COMPARABLE_FACTOR)
              * (range.getMax() - range.getMin());
      target = above ? range.getMax() + beyond : range.getMin() - beyond;
    }
    double ratio = target / term.at(0);
    return target == 0 ? 0 : term.parameterFor(ratio, Math.signum(ratio));
  }

  @Override
  public double oscillation(double[] point) {
    return roles.keySet().stream()
            .map(this::role)
            .filter(role -> role.kind() == ParameterRole.Kind.FREQUENCY)
            .mapToDouble(role -> Math.log(spread(role, point)))
            .sum()
        + roles.keySet().stream()
            .mapToDouble(j -> Math.abs(point[j]) / halfPeriod(j, point))
            .filter(halfPeriods -> halfPeriods > 1)
            .map(Math::log)
            .sum();
  }

  @Override
  public List<double[]> aliases(int j, double[] point) {
    double period = 2 * halfPeriod(j, point);
    return Math.abs(point[j]) > period
        ? List.of(FitProblem.with(point, j, Math.IEEEremainder(point[j], period)))
        : List.of();
  }

  @Override
  public double halfPeriod(int j, double[] point) {
    if (!role(j).isPhase(curve)) {
      return Double.NaN;
    }
    UnitTerm term = new UnitTerm(role(j), point);
    return term.growth == 2 ? Math.PI / Math.abs(term.at(0)) : Double.NaN;
  }

  /** Orders peaks from left to right, and rates and frequencies from slow to fast. */
  @Override
  public List<double[]> reorderings(double[] point) {
    List<List<ParameterRole>> terms = terms();
    List<double[]> found = new ArrayList<>();
    for (int k = 0; k < terms.size(); k++) {
      List<ParameterRole> one = terms.get(k);
      for (List<ParameterRole> other : terms.subList(k + 1, terms.size())) {
        if (one.stream()
                .map(ParameterRole::kind)
                .toList()
                .equals(other.stream().map(ParameterRole::kind).toList())
            && sortKey(one, point) > sortKey(other, point)) {
          int[] first = one.stream().mapToInt(ParameterRole::parameter).toArray();
          int[] second = other.stream().mapToInt(ParameterRole::parameter).toArray();
          found.add(
              FitProblem.place(
                  FitProblem.place(point, first, FitProblem.pick(point, second)),
                  second,
                  FitProblem.pick(point, first)));
        }
      }
    }
    return found;
  }

  @Override
  public List<int[]> groups() {
    return terms().stream()
        .map(term -> term.stream().mapToInt(ParameterRole::parameter).toArray())
        .toList();
  }

  /** Returns the roles in each term of the model's outermost sum, with any location first. */
  private List<List<ParameterRole>> terms() {
    return List.copyOf(
        Arrays.stream(order())
            .mapToObj(this::role)
            .sorted(Comparator.comparing(role -> role.kind() != ParameterRole.Kind.LOCATION))
            .collect(
                Collectors.groupingBy(
                    role -> role.summand(curve), TreeMap::new, Collectors.toList()))
            .values());
  }

  private double sortKey(List<ParameterRole> term, double[] point) {
    ParameterRole first =
        term.stream().filter(role -> !role.isPhase(curve)).findFirst().orElse(term.get(0));
    return first.kind() == ParameterRole.Kind.FREQUENCY || first.kind() == ParameterRole.Kind.RATE
        ? spread(first, point)
        : point[first.parameter()];
  }

  private double spread(ParameterRole role, double[] point) {
    return spread(row -> curve.value(role.term(), point, data.columns(), row));
  }

  private ParameterRole role(int j) {
    return Objects.requireNonNull(roles.get(j)).get(0);
  }

  private DoubleSummaryStatistics range(IntToDoubleFunction values) {
    return Arrays.stream(probes).mapToDouble(values).filter(Double::isFinite).summaryStatistics();
  }

  private double spread(IntToDoubleFunction values) {
    DoubleSummaryStatistics range = range(values);
    return range.getMax() - range.getMin();
  }

  /**
   * A term with its parameter set to 1. The term is a power or an exponential of the parameter, so
   * its values at 1 and 2 determine it for every value.
   */
  private final class UnitTerm {
    private final ParameterRole role;
    private final double[] point;

    /** The factor by which the term grows as the parameter goes from 1 to 2. */
    private final double growth;

    UnitTerm(ParameterRole role, double[] others) {
      this.role = role;
      point = others.clone();
      point[role.parameter()] = 2;
      DoubleSummaryStatistics atTwo = range(row -> Math.abs(at(row)));
      point[role.parameter()] = 1;
      growth = atTwo.getMax() / range(row -> Math.abs(at(row))).getMax();
    }

    /**
     * Evaluates the term in a row. A term of the kind BALANCE is divided by its sibling, which may
     * also depend on the parameter.
     */
    double at(int row) {
      double unit =
          role.kind() == ParameterRole.Kind.BALANCE
              ? curve.value(role.sibling(), point, data.columns(), row)
              : 1;
      return curve.value(role.term(), point, data.columns(), row) / unit;
    }

    /** Returns whether the term is like x²/s², whose range is the square of the range of x/s. */
    boolean isSquare() {
      return growth == 4 || growth == 0.25;
    }

    /**
     * Returns the value of the parameter that multiplies the term by |factor|. The given sign is
     * applied only if the term is proportional to the parameter or to its inverse.
     */
    double parameterFor(double factor, double sign) {
      double doublings = Math.log(Math.abs(factor)) / Math.log(growth);
      return role.logarithmic()
          ? 1 + doublings
          : Math.pow(2, doublings) * (growth == 2 || growth == 0.5 ? sign : 1);
    }
  }
}
