package io.optim.auto.internal.portfolio;

import io.optim.core.Evaluator;

/**
 * Divides the evaluations of one round of a global search among its phases. Each component is the
 * number of evaluations of the whole run at which a phase must end.
 *
 * @param localEnd the end of the sample and of the local searches from it
 * @param cmaEsEnd the end of CMA-ES
 * @param searchEnd the end of differential evolution, which leaves a reserve for the polish
 */
record RoundBudget(long localEnd, long cmaEsEnd, long searchEnd) {
  /**
   * Without a limit on evaluations, a round gets this many times n³ of them, up to the maximum
   * below. A later round gets at least as many as have been spent.
   */
  private static final long DEFAULT_BUDGET_FACTOR = 500;

  private static final long MAX_DEFAULT_BUDGET = 100_000;

  /** No round gets more evaluations than this for each variable, whatever the limit. */
  private static final long MAX_BUDGET_PER_VARIABLE = 100_000;

  /**
   * The local searches get this many evaluations for each variable, within the shares of the round
   * below. More would be taken from the largest population of CMA-ES, which is the only phase that
   * copes with very many minima.
   */
  private static final double LOCAL_BUDGET_PER_VARIABLE = 300;

  private static final double MIN_LOCAL_SHARE = 0.03;
  private static final double MAX_LOCAL_SHARE = 0.1;

  /**
   * With one or two variables, a sample and local searches cover the whole box, and get this share
   * of the round.
   */
  private static final double LOW_DIMENSION_LOCAL_SHARE = 0.5;

  /**
   * Differential evolution needs this many evaluations for each variable to be of use. They are
   * reserved for it, and at least the minimum share below. Nothing is reserved if they exceed the
   * maximum share.
   */
  private static final long MIN_DE_BUDGET_PER_VARIABLE = 1000;

  private static final double MIN_DE_SHARE = 0.1;
  private static final double MAX_DE_SHARE = 0.25;

  /** The evaluations of this many differenced gradients are reserved for the polish. */
  private static final long POLISH_GRADIENTS = 60;

  /** The reserve for the polish is at most the budget of the round divided by this. */
  private static final long POLISH_BUDGET_DIVISOR = 10;

  /** With more variables than this, the covariance matrix of CMA-ES costs more than it gains. */
  static final int MAX_CMA_ES_DIMENSION = 200;

  /** Returns the budget of a round that starts now. */
  static RoundBudget of(Evaluator f) {
    long n = f.dimension();
    long spent = f.evaluations();
    long budget =
        Math.min(
            f.remainingEvaluations()
                .orElse(
                    Math.max(
                        spent,
                        Math.min(
                            DEFAULT_BUDGET_FACTOR * n * n * Math.min(n, MAX_CMA_ES_DIMENSION),
                            MAX_DEFAULT_BUDGET))),
            MAX_BUDGET_PER_VARIABLE * n);
    long searchEnd =
        spent
            + budget
            - Math.max(1, Math.min(budget / POLISH_BUDGET_DIVISOR, POLISH_GRADIENTS * (n + 1)));
    long localEnd = spent + localBudget(n, budget);
    long cmaEsEnd = searchEnd - differentialEvolutionBudget(n, budget);
    return new RoundBudget(localEnd, cmaEsEnd, searchEnd);
  }

  private static long localBudget(long n, long budget) {
    return (long)
        (n <= 2
            ? LOW_DIMENSION_LOCAL_SHARE * budget
            : Math.min(
                MAX_LOCAL_SHARE * budget,
                Math.max(MIN_LOCAL_SHARE * budget, LOCAL_BUDGET_PER_VARIABLE * n)));
  }

  private static long differentialEvolutionBudget(long n, long budget) {
    return MIN_DE_BUDGET_PER_VARIABLE * n > MAX_DE_SHARE * budget
        ? 0
        : Math.max(MIN_DE_BUDGET_PER_VARIABLE * n, (long) (MIN_DE_SHARE * budget));
  }
}
