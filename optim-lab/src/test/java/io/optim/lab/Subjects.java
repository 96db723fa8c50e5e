package io.optim.lab;

import static io.optim.lab.Subject.Trait.COMPOSED;
import static io.optim.lab.Subject.Trait.HONOURS_BOUNDS;
import static io.optim.lab.Subject.Trait.HONOURS_CONSTRAINTS;
import static io.optim.lab.Subject.Trait.IGNORES_START;
import static io.optim.lab.Subject.Trait.NEEDS_BOX;
import static io.optim.lab.Subject.Trait.NEEDS_FORMULA;
import static io.optim.lab.Subject.Trait.NEEDS_ONE_VARIABLE;
import static io.optim.lab.Subject.Trait.NEEDS_RESIDUALS;
import static io.optim.lab.Subject.Trait.PREFERS_BOX;

import io.optim.auto.Optim;
import io.optim.constrained.Constrained;
import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.formula.Formula;
import io.optim.core.function.Residuals;
import io.optim.derivativefree.Brent;
import io.optim.derivativefree.DerivativeFree;
import io.optim.derivativefree.HookeJeeves;
import io.optim.derivativefree.NelderMead;
import io.optim.derivativefree.Sections;
import io.optim.genetic.CmaEs;
import io.optim.genetic.DifferentialEvolution;
import io.optim.genetic.Genetic;
import io.optim.lab.Subject.Trait;
import io.optim.leastsquares.GaussNewton;
import io.optim.leastsquares.LeastSquares;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Directions;
import io.optim.quasinewton.Marquardt;
import io.optim.stopping.Stop;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The one list of all implementations, for the contract tests. */
final class Subjects {
  static final Formula BOWL = Formula.parse("(x - 1)^2 + 2(y + 0.5)^2 + 0.1(x - 1)^4 + 3");

  static final Formula BOWL_SLICE = Formula.parse("(x - 1)^2 + 0.1(x - 1)^4 + 3");

  /** The squares of these residuals add up to {@link #BOWL}. */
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

  /** Lists every implementation, and again at a large size each that has a path for one. */
  static Stream<Subject> all() {
    return Stream.of(
            smooth().map(method -> method.also(Trait.TAKES_GRADIENT_RULES)),
            byValues(),
            global(),
            constrained(),
            large())
        .flatMap(Function.identity());
  }

  /** Lists the optimizers in one or two variables, which take functions that are code. */
  static Stream<Subject> methods() {
    return all().filter(method -> method.dimension() <= 2 && !method.has(NEEDS_FORMULA));
  }

  private static Subject descent(Direction direction, Trait... traits) {
    return Subject.of(
        rule -> Descent.builder().direction(direction).stopWhen(rule).build(), traits);
  }

  private static Subject standard() {
    return Subject.of(rule -> Descent.builder().stopWhen(rule).build(), HONOURS_BOUNDS);
  }

  private static Subject sqp() {
    return Subject.of(
        rule -> Constrained.builder().stopWhen(rule).build(), HONOURS_BOUNDS, HONOURS_CONSTRAINTS);
  }

  private static Subject sequence(Supplier<Constrained.Sequence> method) {
    return Subject.of(
        rule -> method.get().stopWhen(rule).build(), HONOURS_BOUNDS, HONOURS_CONSTRAINTS);
  }

  private static Subject auto() {
    return Subject.of(
        rule -> Optim.builder().stopWhen(rule).build(),
        Trait.TAKES_GRADIENT_RULES,
        HONOURS_BOUNDS,
        HONOURS_CONSTRAINTS);
  }

  private static Stream<Subject> smooth() {
    return Stream.of(
        standard(),
        descent(Directions.steepestDescent(), HONOURS_BOUNDS),
        descent(Directions.fletcherReeves()),
        descent(Directions.polakRibiere()),
        descent(Directions.polakRibierePlus()),
        descent(Directions.dfp(), HONOURS_BOUNDS),
        descent(Directions.bfgs(), HONOURS_BOUNDS),
        descent(Directions.broyden(), HONOURS_BOUNDS),
        descent(Directions.pearson2(), HONOURS_BOUNDS),
        descent(Directions.pearson3(), HONOURS_BOUNDS),
        descent(Directions.fletcher(), HONOURS_BOUNDS),
        descent(Directions.broydenFamily(0.5), HONOURS_BOUNDS),
        descent(Directions.lbfgs(10), HONOURS_BOUNDS),
        descent(Directions.newton()),
        descent(Directions.newtonCg()),
        Subject.of(
            rule ->
                Descent.builder()
                    .direction(Directions.dfp())
                    .lineSearch(LineSearches.goldenSection())
                    .stopWhen(rule)
                    .build(),
            HONOURS_BOUNDS),
        Subject.of(rule -> Descent.fletcher(-1e6).stopWhen(rule).build(), HONOURS_BOUNDS)
            .maximizingWith(rule -> Descent.fletcher(1e6).stopWhen(rule).build()),
        Subject.of(rule -> Marquardt.builder().stopWhen(rule).build()),
        Subject.of(
            rule -> LeastSquares.builder().stopWhen(rule).build(), NEEDS_RESIDUALS, HONOURS_BOUNDS),
        Subject.of(rule -> GaussNewton.builder().stopWhen(rule).build(), NEEDS_RESIDUALS),
        Subject.of(
            rule -> GaussNewton.builder().halvingSteps().stopWhen(rule).build(), NEEDS_RESIDUALS));
  }

  private static Stream<Subject> byValues() {
    Trait[] bySections = {NEEDS_ONE_VARIABLE, NEEDS_BOX, IGNORES_START, HONOURS_BOUNDS};
    return Stream.of(
        Subject.of(rule -> DerivativeFree.builder().stopWhen(rule).build(), HONOURS_BOUNDS),
        Subject.of(rule -> NelderMead.builder().stopWhen(rule).build(), HONOURS_BOUNDS),
        Subject.of(rule -> HookeJeeves.builder().stopWhen(rule).build(), HONOURS_BOUNDS),
        Subject.of(
            rule -> Brent.builder().stopWhen(rule).build(), NEEDS_ONE_VARIABLE, HONOURS_BOUNDS),
        Subject.of(rule -> Sections.golden().stopWhen(rule).build(), bySections),
        Subject.of(rule -> Sections.dichotomy().stopWhen(rule).build(), bySections),
        Subject.of(rule -> Sections.fibonacci().stopWhen(rule).build(), bySections));
  }

  private static Stream<Subject> global() {
    Trait[] inABox = {NEEDS_BOX, HONOURS_BOUNDS, HONOURS_CONSTRAINTS};
    Optimizer evolution =
        DifferentialEvolution.builder().seed(1).stopWhen(Stop.iterations(5)).build();
    Optimizer breeding = Genetic.builder().seed(1).stopWhen(Stop.iterations(5)).build();
    return Stream.of(
        Subject.proof(),
        Subject.of(rule -> Genetic.builder().seed(1).stopWhen(rule).build(), inABox),
        Subject.of(rule -> Genetic.textbook().seed(1).stopWhen(rule).build(), inABox)
            .also(Trait.NEVER_SETTLES),
        Subject.of(rule -> DifferentialEvolution.builder().seed(1).stopWhen(rule).build(), inABox),
        Subject.of(
            rule -> CmaEs.builder().seed(1).stopWhen(rule).build(),
            PREFERS_BOX,
            HONOURS_BOUNDS,
            HONOURS_CONSTRAINTS),
        Subject.of(
            evolution.polishedBy(Descent.standard())::orStopWhen,
            COMPOSED,
            NEEDS_BOX,
            HONOURS_BOUNDS),
        Subject.of(
            Descent.standard().multistart(3)::orStopWhen, COMPOSED, NEEDS_BOX, HONOURS_BOUNDS),
        Subject.of(
            breeding.polishedBy(Constrained.standard())::orStopWhen,
            COMPOSED,
            NEEDS_BOX,
            HONOURS_BOUNDS,
            HONOURS_CONSTRAINTS),
        Subject.of(
            Constrained.standard().multistart(3)::orStopWhen,
            COMPOSED,
            NEEDS_BOX,
            HONOURS_BOUNDS,
            HONOURS_CONSTRAINTS));
  }

  private static Stream<Subject> constrained() {
    return Stream.of(
        sqp(),
        auto(),
        sequence(Constrained::exteriorPenalty),
        sequence(Constrained::logarithmicBarrier),
        sequence(Constrained::inverseBarrier),
        sequence(Constrained::methodOfMultipliers));
  }

  /**
   * Beyond 200 variables, the convergence test works in a Krylov space and Optim.auto() makes no
   * search by values. Beyond 400, the standard constrained method is the augmented Lagrangian, and
   * the sequences test their answer differently. Beyond 500, the standard descent has a limited
   * memory.
   */
  private static Stream<Subject> large() {
    return Stream.of(
        descent(Directions.lbfgs(10), HONOURS_BOUNDS).inVariables(202),
        descent(Directions.newtonCg()).inVariables(202),
        auto().inVariables(202),
        sqp().inVariables(402),
        sequence(Constrained::methodOfMultipliers).inVariables(402),
        standard().inVariables(502));
  }
}
