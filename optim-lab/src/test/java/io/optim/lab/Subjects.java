package io.optim.lab;

import io.optim.auto.Optim;
import io.optim.constrained.Constrained;
import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.StopRule;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.derivativefree.DerivativeFree;
import io.optim.derivativefree.HookeJeeves;
import io.optim.derivativefree.NelderMead;
import io.optim.genetic.CmaEs;
import io.optim.genetic.DifferentialEvolution;
import io.optim.genetic.Genetic;
import io.optim.leastsquares.GaussNewton;
import io.optim.leastsquares.LeastSquares;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.quasinewton.Marquardt;
import io.optim.stopping.Stop;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The one list of all methods, for the contract tests. */
final class Subjects {
  static final Formula BOWL = Formula.parse("(x - 1)^2 + 2(y + 0.5)^2 + 0.1(x - 1)^4 + 3");

  /** The same bowl, term by term. */
  static final Residuals BOWL_TERMS =
      Residuals.of(
          4,
          (x, r) -> {
            r[0] = x[0] - 1;
            r[1] = Math.sqrt(2) * (x[1] + 0.5);
            r[2] = Math.sqrt(0.1) * r[0] * r[0];
            r[3] = Math.sqrt(3);
          });

  static final Bounds BOX = Bounds.cube(2, -4, 4);

  static final StopRule USUAL = Stop.converged().or(Stop.evaluations(20_000));

  private Subjects() {}

  /**
   * A method with a given rule, and the same for a maximum if its settings have a sign. Those that
   * need a box get one, and those that need residuals see them.
   */
  record Subject(
      Function<StopRule, Optimizer> with,
      Function<StopRule, Optimizer> forMaximum,
      boolean needsBox,
      boolean oneStage,
      boolean needsResiduals,
      boolean honoursConstraints) {
    Subject(Function<StopRule, Optimizer> with, boolean needsBox, boolean oneStage) {
      this(with, with, needsBox, oneStage, false, false);
    }

    Subject constrained() {
      return new Subject(with, forMaximum, needsBox, oneStage, needsResiduals, true);
    }

    static Subject ofSquares(Function<StopRule, Optimizer> with) {
      return new Subject(with, with, false, true, true, false);
    }

    Optimizer usual() {
      return with.apply(USUAL);
    }

    Problem posed(Problem problem) {
      return needsBox ? problem.from(3, 2).within(BOX) : problem.from(3, 2);
    }

    Objective sees(Residuals f) {
      return needsResiduals ? f : f::value;
    }

    Problem minimizing(Residuals f) {
      return posed(Problem.minimize(sees(f)));
    }

    /** The bowl with all the derivatives that the method can use. */
    Objective exactBowl() {
      return !needsResiduals
          ? BOWL
          : Residuals.of(
              4,
              (x, r, jacobian) -> {
                System.arraycopy(BOWL_TERMS.at(x), 0, r, 0, r.length);
                jacobian[0][0] = 1;
                jacobian[1][1] = Math.sqrt(2);
                jacobian[2][0] = 2 * Math.sqrt(0.1) * r[0];
              });
    }

    @Override
    public String toString() {
      return usual().toString();
    }
  }

  static Stream<Subject> methods() {
    Stream<Subject> byValues =
        Stream.<Function<StopRule, Optimizer>>of(
                rule -> DerivativeFree.builder().stopWhen(rule).build(),
                rule -> NelderMead.builder().stopWhen(rule).build(),
                rule -> HookeJeeves.builder().stopWhen(rule).build())
            .map(with -> new Subject(with, false, true));
    return Stream.of(general(), byValues, forConstraints().map(Subject::constrained))
        .flatMap(some -> some);
  }

  private static Stream<Subject> forConstraints() {
    Stream<Subject> sequences =
        Stream.<Supplier<Constrained.Sequence>>of(
                Constrained::exteriorPenalty,
                Constrained::logarithmicBarrier,
                Constrained::inverseBarrier,
                Constrained::methodOfMultipliers)
            .map(method -> new Subject(rule -> method.get().stopWhen(rule).build(), false, true));
    return Stream.concat(
        sequences,
        Stream.of(
            new Subject(rule -> Optim.builder().stopWhen(rule).build(), false, true),
            new Subject(rule -> CmaEs.builder().seed(1).stopWhen(rule).build(), true, true),
            new Subject(rule -> Constrained.builder().stopWhen(rule).build(), false, true),
            new Subject(
                rule ->
                    Genetic.builder()
                        .seed(1)
                        .stopWhen(Stop.iterations(5))
                        .build()
                        .polishedBy(Constrained.standard())
                        .orStopWhen(rule),
                true,
                false),
            new Subject(
                rule -> Constrained.standard().multistart(3).orStopWhen(rule), true, false)));
  }

  private static Stream<Subject> general() {
    Stream<Subject> descents =
        Stream.of(
                Directions.steepestDescent(),
                Directions.fletcherReeves(),
                Directions.polakRibiere(),
                Directions.polakRibierePlus(),
                Directions.dfp(),
                Directions.bfgs(),
                Directions.broyden(),
                Directions.pearson2(),
                Directions.pearson3(),
                Directions.fletcher(),
                Directions.broydenFamily(0.5),
                Directions.lbfgs(10),
                Directions.newton(),
                Directions.newtonCg())
            .map(
                d ->
                    new Subject(
                        rule -> Descent.builder().direction(d).stopWhen(rule).build(),
                        false,
                        true));
    return Stream.concat(
        descents,
        Stream.of(
            new Subject(rule -> Descent.builder().stopWhen(rule).build(), false, true),
            new Subject(
                rule ->
                    Descent.builder()
                        .direction(Directions.dfp())
                        .lineSearch(LineSearches.goldenSection())
                        .stopWhen(rule)
                        .build(),
                false,
                true),
            new Subject(
                rule -> Descent.fletcher(-1e6).stopWhen(rule).build(),
                rule -> Descent.fletcher(1e6).stopWhen(rule).build(),
                false,
                true,
                false,
                false),
            new Subject(rule -> Marquardt.builder().stopWhen(rule).build(), false, true),
            Subject.ofSquares(rule -> LeastSquares.builder().stopWhen(rule).build()),
            Subject.ofSquares(rule -> GaussNewton.builder().stopWhen(rule).build()),
            Subject.ofSquares(rule -> GaussNewton.builder().halvingSteps().stopWhen(rule).build()),
            new Subject(rule -> Genetic.builder().seed(1).stopWhen(rule).build(), true, true)
                .constrained(),
            new Subject(rule -> Genetic.textbook().seed(1).stopWhen(rule).build(), true, true)
                .constrained(),
            new Subject(
                    rule -> DifferentialEvolution.builder().seed(1).stopWhen(rule).build(),
                    true,
                    true)
                .constrained(),
            new Subject(
                rule ->
                    DifferentialEvolution.builder()
                        .seed(1)
                        .stopWhen(Stop.iterations(5))
                        .build()
                        .polishedBy(Descent.standard())
                        .orStopWhen(rule),
                true,
                false),
            new Subject(rule -> Descent.standard().multistart(3).orStopWhen(rule), true, false)));
  }
}
