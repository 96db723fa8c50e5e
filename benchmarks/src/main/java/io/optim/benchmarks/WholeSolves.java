package io.optim.benchmarks;

import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.message.Numbers;
import io.optim.quasinewton.Descent;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Compares the time of a whole solve by the default method, with no settings, with that of each
 * peer.
 */
final class WholeSolves {
  private static final double PEER_TOLERANCE = 1e-6;
  private static final int PEER_MEMORY = 10;
  private static final int ROUNDS = 5;

  /** The limit on a peer's calls. A peer that needs more has stalled. */
  private static final int PEER_CALLS = 2000;

  private static final int MILLION = 1_000_000;

  private WholeSolves() {}

  /** Prints the comparison for the problems with at most {@code most} variables. */
  static void print(int most) {
    Benchmarks.header(
        "ms (greatest slope left)",
        "n",
        "Optim",
        "Smile",
        "Breeze",
        "Commons Math",
        "Ratio",
        "Target");
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      for (int n : new int[] {2, 1000, 10_000, MILLION}) {
        for (CheapFunction function : n <= most ? CheapFunction.values() : new CheapFunction[0]) {
          compare(function, n, n == MILLION ? threads : null);
        }
      }
    } finally {
      threads.shutdown();
    }
  }

  private static void compare(CheapFunction function, int n, @Nullable Executor threads) {
    DifferentiableObjective f = function.of(n);
    double[] start = function.start(n);
    Problem problem = Problem.minimize(f).from(start);
    List<TimedSolver> ours = new ArrayList<>(List.of(optim(function.title, f, problem)));
    if (threads != null) {
      ours.add(optim("the same on two threads", f, problem.using(threads)));
    }
    List<TimedSolver> peers = peers(f, start);
    ours.forEach(TimedSolver::warmUp);
    peers.forEach(TimedSolver::warmUp);
    // The solvers take turns, so that a change in the machine's load affects them all.
    for (int round = 0; round < ROUNDS; round++) {
      ours.forEach(TimedSolver::measure);
      peers.forEach(TimedSolver::measure);
    }
    double fastest =
        peers.stream()
            .filter(TimedSolver::solved)
            .mapToDouble(TimedSolver::millis)
            .min()
            .orElse(Double.NaN);
    for (int k = 0; k < ours.size(); k++) {
      Benchmarks.row(
          ours.get(k).name(),
          n,
          ours.get(k),
          peers.get(0),
          peers.get(1),
          peers.get(2),
          Numbers.format(fastest / ours.get(k).millis(), 2),
          k > 0 ? 3.0 : n == 2 ? 1.5 : 2.0);
    }
  }

  private static TimedSolver optim(String name, DifferentiableObjective f, Problem problem) {
    return new TimedSolver(
        name,
        f,
        () -> {
          Result result = Descent.standard().solve(problem);
          Benchmarks.require(result.converged(), name + " converges");
          return result.point();
        });
  }

  private static List<TimedSolver> peers(DifferentiableObjective f, double[] start) {
    return List.of(
        new TimedSolver(
            "Smile",
            f,
            () -> PeerSolvers.smile(capped(f), start, PEER_MEMORY, PEER_TOLERANCE, PEER_CALLS)),
        new TimedSolver(
            "Breeze",
            f,
            () ->
                PeerSolvers.breeze(capped(f), start, PEER_TOLERANCE, PEER_CALLS)
                    .orElseThrow(TimedSolver.Failure::new)),
        new TimedSolver(
            "Commons Math", f, () -> PeerSolvers.commonsMath(capped(f), start, PEER_TOLERANCE)));
  }

  private static DifferentiableObjective capped(DifferentiableObjective f) {
    int[] calls = {0};
    return (x, gradient) -> {
      if (++calls[0] > PEER_CALLS) {
        throw new TimedSolver.Failure();
      }
      return f.valueAndGradient(x, gradient);
    };
  }
}
