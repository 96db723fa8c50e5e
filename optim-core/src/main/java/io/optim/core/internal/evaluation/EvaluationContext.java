package io.optim.core.internal.evaluation;

import io.optim.core.Bounds;
import io.optim.core.Limits;
import io.optim.core.Verdict;
import io.optim.core.function.HessianProducts;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.constraint.ConstraintState;
import io.optim.core.internal.constraint.FeasibilityTolerances;
import io.optim.core.internal.linear.DenseMatrix;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.problem.Capabilities;
import io.optim.core.internal.problem.ProblemDefinition;
import io.optim.core.internal.recording.JournalRecorder;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The content of an {@code Evaluator}: the problem of one run, with the parts that count, record
 * and difference its calls. A stage has a context of its own, whose parent is the enclosing run's.
 * It shares that one's journal, tolerances and scaling, and its calls count for both.
 */
public final class EvaluationContext {
  private final ProblemDefinition problem;
  private final double[] start;
  private final @Nullable Bounds box;
  private final boolean usesResiduals;
  private final boolean isStage;
  private final EvaluationBudget budget;
  private final Incumbent incumbent;
  private final @Nullable FeasibilityTolerances feasibility;
  private final @Nullable JournalRecorder journal;
  private final RunSeeds seeds;
  private final FunctionCaller caller;
  private InitialScaling scaling;
  private @Nullable DifferencedDerivatives differences;

  /**
   * Prepares a run, and opens the problem's journal unless the run is a stage.
   *
   * @param start the first point, within the bounds
   * @param usesResiduals whether the method needs the residuals of a sum of squares
   * @param parent the context of the enclosing run, if this one is a stage
   */
  public EvaluationContext(
      ProblemDefinition problem,
      double[] start,
      Limits limits,
      boolean usesResiduals,
      @Nullable EvaluationContext parent) {
    this.problem = problem;
    this.start = start;
    this.usesResiduals = usesResiduals;
    box = problem.effectiveBounds();
    isStage = parent != null;
    ConstraintSet constraints = problem.constraints();
    ConstraintState unknown =
        constraints == null ? ConstraintState.UNCONSTRAINED : constraints.unknownState();
    FunctionTraits.SeedSource enclosingSeeds = problem.capabilities().traits().seeds();
    if (parent == null) {
      ProblemDefinition.JournalLocation location = problem.journal();
      budget = new EvaluationBudget(limits, null);
      incumbent = new Incumbent(start, unknown, problem.l1(), null);
      feasibility = constraints == null ? null : new FeasibilityTolerances(constraints);
      scaling = InitialScaling.NONE;
      journal = location == null ? null : new JournalRecorder(problem, location, start.length);
      seeds = new RunSeeds(null, journal, enclosingSeeds);
    } else {
      budget = new EvaluationBudget(limits, parent.budget);
      incumbent = new Incumbent(start, unknown, problem.l1(), parent.incumbent);
      feasibility = parent.feasibility;
      scaling = parent.scaling;
      journal = parent.journal;
      seeds = new RunSeeds(parent.seeds, journal, enclosingSeeds);
    }
    caller = new FunctionCaller(problem, start, box, budget, incumbent, feasibility, journal);
  }

  /**
   * Does some of the run's work, with its clock running and its calls cancellable. Returns the
   * verdict if a call ended the run, as when it reached a limit.
   */
  public Optional<Verdict> execute(Runnable work) {
    budget.stopwatch().resume();
    try {
      new RunCancellationToken(budget).runAsCurrent(work);
      return Optional.empty();
    } catch (RunTermination termination) {
      return Optional.of(termination.verdictFor(budget));
    } finally {
      budget.stopwatch().pause();
    }
  }

  /**
   * Does some of a subproblem's work, and returns its outcome. If a call ends the subproblem's run,
   * the run that it serves ends with the same verdict.
   */
  public <T> T executeWithin(EvaluationContext served, Supplier<T> work) {
    List<T> outcome = new ArrayList<>(1);
    Optional<Verdict> end = execute(() -> outcome.add(work.get()));
    if (end.isPresent()) {
      throw new RunTermination(served.budget, end.get());
    }
    return outcome.get(0);
  }

  /** Asks the function to estimate its scaling, if it can and no enclosing run has asked. */
  public void estimateScaling() {
    FunctionTraits.ScalingEstimator estimator = capabilities().traits().scaling();
    if (!isStage && estimator != null) {
      scaling = caller.estimateScaling(estimator, start);
    }
  }

  /** Frees the journal, if it is this run's own. */
  public void close() {
    if (!isStage && journal != null) {
      journal.close();
    }
  }

  /** Returns the problem. */
  public ProblemDefinition problem() {
    return problem;
  }

  /** Returns what the problem's functions offer beyond their values. */
  public Capabilities capabilities() {
    return problem.capabilities();
  }

  /** Returns whether this run is a stage of another. */
  public boolean isStage() {
    return isStage;
  }

  /** Returns the number of variables. */
  public int dimension() {
    return start.length;
  }

  /** Returns the first point. The array is shared, so only read it. */
  public double[] start() {
    return start;
  }

  /** Returns the bounds, or null if there are none or every one is infinite. */
  public @Nullable Bounds box() {
    return box;
  }

  double lower(int i) {
    return box == null ? Double.NEGATIVE_INFINITY : box.lower(i);
  }

  double upper(int i) {
    return box == null ? Double.POSITIVE_INFINITY : box.upper(i);
  }

  /** Returns whether the user gave scales or the function estimated them. */
  public boolean hasScales() {
    return scales() != null;
  }

  /** Returns the scale of variable i if it has one, and otherwise the size of its start. */
  public double scale(int i) {
    double[] scales = scales();
    return scales == null ? Vectors.typicalSize(start[i]) : scales[i];
  }

  private double @Nullable [] scales() {
    double[] given = problem.scales();
    return given != null ? given : scaling.scales();
  }

  /** Returns a copy of the inverse Hessian that the function estimated, up to a factor. */
  public Optional<double[][]> initialInverseHessian() {
    return Optional.ofNullable(scaling.inverseHessian()).map(Vectors::copy);
  }

  /** Returns the count of the run's calls and time. */
  public EvaluationBudget budget() {
    return budget;
  }

  /** Returns the best point that the run has evaluated. */
  public Incumbent incumbent() {
    return incumbent;
  }

  /** Returns the seeds of the run's random methods. */
  public RunSeeds seeds() {
    return seeds;
  }

  /** Evaluates a batch of points within the bounds, and returns their values. */
  public double[] values(double[][] points) {
    checkWithinBounds(points);
    return caller.values(points).values();
  }

  /** Evaluates a batch of points within the bounds, and returns them with what was found there. */
  public List<EvaluatedPoint> points(double[][] points) {
    checkWithinBounds(points);
    FunctionCaller.BatchValues batch = caller.values(points);
    return IntStream.range(0, points.length)
        .mapToObj(
            k -> EvaluatedPoint.fromBatch(this, points[k], batch.values()[k], batch.states()[k]))
        .toList();
  }

  private void checkWithinBounds(double[][] points) {
    for (double[] x : points) {
      Checks.dimension(EvaluationMessages.THE_PROBLEM, start.length, x.length);
      if (box != null && !box.contains(x) && !FunctionCaller.hasNaN(x)) {
        throw new InvalidInputException(EvaluationMessages.OUTSIDE_BOUNDS.with(x.clone(), box));
      }
    }
  }

  /** Writes the objective's Hessian: its own, or else differences of its gradients or values. */
  public void hessian(EvaluatedPoint point, double[][] hessian) {
    boolean undefined = FunctionCaller.hasNaN(point.x());
    for (double[] row : hessian) {
      Arrays.fill(row, undefined ? Double.NaN : 0);
    }
    if (undefined) {
      return;
    }
    TwiceDifferentiableObjective given = capabilities().hessian();
    if (given != null) {
      caller.hessian(given, point.x(), hessian);
    } else if (capabilities().gradient() != null) {
      differences().hessianFromGradients(point, hessian);
    } else {
      differences().hessianFromValues(point, hessian);
    }
  }

  /** Writes ∇²f v, which the objective must be able to compute. */
  public void hessianTimes(EvaluatedPoint point, double[] v, double[] product) {
    HessianProducts products = capabilities().hessianProducts();
    if (products == null) {
      throw new IllegalStateException(EvaluationMessages.NO_HESSIAN_PRODUCTS.with().toString());
    }
    caller.hessianTimes(products, point.x(), v, product);
  }

  /** Returns w ∇²f − Σ λ_i ∇²c_i as a new matrix. Every function must give its Hessian. */
  public RowMatrix lagrangianHessian(EvaluatedPoint point, double w, double[] multipliers) {
    if (!capabilities().hasAllHessians()) {
      throw new IllegalStateException(EvaluationMessages.NO_HESSIANS.with().toString());
    }
    double[][] hessian = new double[start.length][start.length];
    if (w != 0) {
      hessian(point, hessian);
      Arrays.stream(hessian).forEach(row -> Vectors.scale(w, row, row));
    }
    ConstraintSet constraints = problem.constraints();
    if (constraints != null && !FunctionCaller.hasNaN(point.x())) {
      constraints.addHessians(
          point.x(), Arrays.stream(multipliers).map(lambda -> -lambda).toArray(), hessian);
    }
    return new DenseMatrix(hessian, start.length);
  }

  /**
   * Returns the state of the constraints at a method's point. A point that the method made from
   * coordinates and a value has no state of its own, which is then known only for the incumbent.
   */
  public ConstraintState constraintStateOf(EvaluatedPoint point) {
    ConstraintSet constraints = problem.constraints();
    if (constraints == null) {
      return ConstraintState.UNCONSTRAINED;
    }
    if (point.hasConstraintState()) {
      return point.constraintState();
    }
    return Arrays.equals(point.x(), incumbent.x())
        ? incumbent.constraintState()
        : constraints.unknownState();
  }

  boolean usesResiduals() {
    return usesResiduals;
  }

  FunctionCaller caller() {
    return caller;
  }

  DifferencedDerivatives differences() {
    if (differences == null) {
      differences = new DifferencedDerivatives(this);
    }
    return differences;
  }
}
