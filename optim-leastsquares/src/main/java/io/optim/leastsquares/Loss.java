package io.optim.leastsquares;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.Message;
import io.optim.leastsquares.internal.model.RobustLoss;

/**
 * A robust loss, which limits the influence of outliers on a fit. A residual r costs c² ρ(z), where
 * z = (r/c)² and c is the scale. For residuals smaller than c the cost is about r².
 *
 * <p>Choose c as one or two times the scatter of the rows that are not outliers. It is in the units
 * of y, or in sigmas if the fit has sigmas. Instances are immutable.
 */
public final class Loss extends Facade<Message> {
  private final RobustLoss robustLoss;

  private Loss(FitMessages description, RobustLoss.Kind shape, double scale) {
    super(description.with(scale));
    robustLoss = new RobustLoss(shape, Checks.positive(FitMessages.LOSS_SCALE, scale));
  }

  /**
   * Returns Huber's loss: ρ = z for z ≤ 1, and 2√z − 1 beyond. An outlier has no more influence
   * than a residual of size c.
   */
  public static Loss huber(double scale) {
    return new Loss(FitMessages.HUBER_LOSS, RobustLoss.Kind.HUBER, scale);
  }

  /** Returns the soft-L1 loss, ρ = 2 (√(1 + z) − 1), which is a smooth form of Huber's. */
  public static Loss softL1(double scale) {
    return new Loss(FitMessages.SOFT_L1_LOSS, RobustLoss.Kind.SOFT_L1, scale);
  }

  /**
   * Returns the Cauchy loss, ρ = ln(1 + z). A distant outlier has almost no influence, but the cost
   * may have several minima.
   */
  public static Loss cauchy(double scale) {
    return new Loss(FitMessages.CAUCHY_LOSS, RobustLoss.Kind.CAUCHY, scale);
  }

  RobustLoss robustLoss() {
    return robustLoss;
  }

  @Override
  public String toString() {
    return Internals.of(this).toString();
  }
}
