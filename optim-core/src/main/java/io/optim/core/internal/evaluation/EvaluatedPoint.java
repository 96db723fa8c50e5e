package io.optim.core.internal.evaluation;

import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.constraint.ConstraintState;
import io.optim.core.internal.constraint.JacobianBuffer;
import io.optim.core.internal.linear.DenseMatrix;
import io.optim.core.internal.linear.RowMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The content of a {@code Point}: coordinates, with what is known of the functions there. Values
 * have the sign of a minimisation. Derivatives that the functions do not give are differenced on
 * first use. A detached point has no run behind it, so it cannot move and has no derivatives.
 */
public final class EvaluatedPoint {
  private final @Nullable EvaluationContext context;
  private final double[] x;
  private final @Nullable ResidualLinearization linearization;
  private double value = Double.POSITIVE_INFINITY;
  private double[] gradient;
  private @Nullable JacobianBuffer jacobian;
  private @Nullable ConstraintState constraintState;
  private double noise = Double.NaN;
  private boolean hasGradient;

  /** Whether the differences were central, with steps chosen for this point. */
  private boolean refined;

  /** Whether the point came from a batch, which asks for no derivative even if one is given. */
  private boolean valuesOnly;

  private EvaluatedPoint(@Nullable EvaluationContext context, double[] x) {
    this.context = context;
    this.x = x;
    linearization =
        context != null && context.usesResiduals()
            ? new ResidualLinearization(context.capabilities(), x.length)
            : null;
    gradient = new double[context == null ? 0 : x.length];
  }

  /** Returns a point of a run that has not been evaluated yet. */
  public static EvaluatedPoint unevaluated(EvaluationContext context) {
    return new EvaluatedPoint(context, new double[context.dimension()]);
  }

  /** Returns a detached copy of x. A value of NaN is kept, and the state may be unknown. */
  public static EvaluatedPoint detached(double[] x, double value, @Nullable ConstraintState state) {
    EvaluatedPoint point = new EvaluatedPoint(null, x.clone());
    point.value = value;
    point.constraintState = state;
    return point;
  }

  static EvaluatedPoint fromBatch(
      EvaluationContext context, double[] x, double value, ConstraintState state) {
    EvaluatedPoint point = new EvaluatedPoint(context, x.clone());
    point.value = value;
    point.constraintState = state;
    point.valuesOnly = true;
    return point;
  }

  /** Returns the coordinates. */
  public double[] x() {
    return x;
  }

  /** Returns the value. */
  public double value() {
    return value;
  }

  /** Returns whether {@link #gradient()} would cost no call. */
  public boolean hasGradient() {
    return hasGradient;
  }

  /** Returns the gradient. Differencing it also differences the constraints' gradients. */
  public double[] gradient() {
    evaluateGivenGradients();
    if (!hasGradient) {
      refined = context().differences().gradient(this, gradient);
      hasGradient = true;
    }
    return gradient;
  }

  /**
   * Differences the gradient and the Jacobian again, more accurately, unless that has been done.
   */
  public void refineGradient() {
    if (!context().capabilities().hasAllGradients() && !refined) {
      evaluateGivenGradients();
      double[] sharper = gradient.clone();
      context().differences().refinedGradient(this, sharper);
      gradient = sharper;
      refined = true;
      hasGradient = true;
    }
  }

  private void evaluateGivenGradients() {
    if (valuesOnly && context().capabilities().hasAnyGradient()) {
      double[] same = x.clone();
      moveTo(same, 0, same);
    }
  }

  /** Returns the Jacobian of the constraints, which is valid until the point moves. */
  public RowMatrix jacobian() {
    gradient();
    return new DenseMatrix(jacobianBuffer().allRows(), x.length);
  }

  /** Returns w ∇²f − Σ λ_i ∇²c_i as a new matrix, if every function gives its Hessian. */
  public RowMatrix lagrangianHessian(double w, double[] multipliers) {
    return context().lagrangianHessian(this, w, multipliers);
  }

  /** Returns the triangular factor R of [J r] = QR, if the method uses residuals. */
  public double[][] triangle() {
    if (linearization == null) {
      throw new IllegalStateException(EvaluationMessages.NO_TRIANGLE.with().toString());
    }
    gradient();
    return linearization.triangle();
  }

  /** Returns the standard deviation of the noise in f, which is measured on first use. */
  public double noise() {
    if (Double.isNaN(noise)) {
      noise = context().differences().noise(this);
    }
    return noise;
  }

  /** Returns the state of the constraints, which must be known. */
  public ConstraintState constraintState() {
    if (constraintState == null) {
      throw new IllegalStateException(EvaluationMessages.NOT_EVALUATED.with().toString());
    }
    return constraintState;
  }

  /** Moves to the projection of origin + t d onto the bounds, and evaluates the functions there. */
  public void moveTo(double[] origin, double t, double[] d) {
    context().caller().evaluate(this, origin, t, d);
  }

  /** Gives a detached point its gradient. */
  public void setGradient(double[] known) {
    gradient = known;
    hasGradient = true;
  }

  boolean hasConstraintState() {
    return constraintState != null;
  }

  @Nullable ResidualLinearization linearization() {
    return linearization;
  }

  double[] gradientBuffer() {
    return gradient;
  }

  JacobianBuffer jacobianBuffer() {
    if (jacobian == null) {
      ConstraintSet constraints = context().problem().constraints();
      jacobian = new JacobianBuffer(constraints == null ? 0 : constraints.size(), x.length);
    }
    return jacobian;
  }

  void setConstraintState(ConstraintState state) {
    constraintState = state;
  }

  /** Takes the outcome of a call at new coordinates, and forgets what was known at the old ones. */
  void setEvaluated(double newValue, ConstraintState state) {
    value = newValue;
    constraintState = state;
    valuesOnly = false;
    noise = Double.NaN;
    refined = false;
    hasGradient = context().capabilities().hasAllGradients();
  }

  /** Marks the point as one at which no function was called, and so has no value or gradient. */
  void setUndefined(ConstraintState unknown) {
    setEvaluated(Double.POSITIVE_INFINITY, unknown);
    Arrays.fill(gradient, Double.NaN);
    if (jacobian != null) {
      jacobian.clear();
    }
    if (linearization != null) {
      Arrays.fill(linearization.residuals(), Double.NaN);
    }
    hasGradient = true;
    refined = true;
  }

  private EvaluationContext context() {
    if (context == null) {
      throw new IllegalStateException(EvaluationMessages.DETACHED_POINT.with().toString());
    }
    return context;
  }
}
