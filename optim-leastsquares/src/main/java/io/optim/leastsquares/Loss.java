package io.optim.leastsquares;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.Message;
import io.optim.leastsquares.internal.model.RobustLoss;

/**
 * What a residual r costs a fit, where outliers must not drag it along: c² ρ(z), with z = (r/c)².
 * Within the scale c that is about r². Take c as one or two times the scatter of the good rows, in
 * the units of y; if the fit has sigmas, in sigmas. Immutable.
 */
public final class Loss extends Facade<Message> {
  private final RobustLoss robustLoss;

  private Loss(FitMessages description, RobustLoss.Kind shape, double scale) {
    super(description.with(scale));
    robustLoss = new RobustLoss(shape, Checks.positive(FitMessages.LOSS_SCALE, scale));
  }

  /** ρ = z up to 1, and then 2√z − 1. An outlier pulls no harder than a residual of c. */
  public static Loss huber(double scale) {
    return new Loss(FitMessages.HUBER_LOSS, RobustLoss.Kind.HUBER, scale);
  }

  /** ρ = 2 (√(1 + z) − 1): a smooth form of Huber's. */
  public static Loss softL1(double scale) {
    return new Loss(FitMessages.SOFT_L1_LOSS, RobustLoss.Kind.SOFT_L1, scale);
  }

  /** ρ = ln(1 + z). A far outlier hardly pulls at all, but the cost may have several minima. */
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
