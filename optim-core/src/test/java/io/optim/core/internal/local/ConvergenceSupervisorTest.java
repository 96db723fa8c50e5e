package io.optim.core.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Cause;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.CheckOutcome;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.LowerPoint;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.convergence.Undecided;
import io.optim.core.internal.local.SupervisedMethod.Jump;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.verdict.Verdicts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Takes the supervisor through each of its transitions with a method that follows a script. */
class ConvergenceSupervisorTest {
  private static final Message ESCAPED = Message.literal("escaped");
  private static final Verdict CONVERGED = Verdicts.converged(Message.literal("at a minimum"));
  private static final Verdict KINK = Verdicts.noProgress(Cause.KINK, Message.literal("a kink"));
  private static final List<CurvaturePair> PAIRS =
      List.of(CurvaturePair.of(new double[] {1}, new double[] {2}));

  private static final CheckOutcome MINIMUM = new Termination(CONVERGED, true, new double[0]);
  private static final CheckOutcome NEAR_MINIMUM =
      new Termination(CONVERGED, true, new double[] {1e-8});
  private static final CheckOutcome FAILURE = new Termination(KINK, true, new double[0]);
  private static final CheckOutcome SUSPICION = new Termination(KINK, false, new double[0]);
  private static final CheckOutcome UNDECIDED = new Undecided(PAIRS);
  private static final CheckOutcome SADDLE = new LowerPoint(new double[] {1}, true, List.of());
  private static final CheckOutcome LOWER = new LowerPoint(new double[] {1}, false, PAIRS);

  private final ScriptedMethod method = new ScriptedMethod();
  private final List<Localizable> notes = new ArrayList<>();
  private ConvergenceSupervisor supervisor = supervisor(false);

  /** Logs what it is asked to do. Its searches succeed unless the script says otherwise. */
  private static final class ScriptedMethod implements SupervisedMethod {
    final List<String> log = new ArrayList<>();
    final Queue<CheckOutcome> due = new ArrayDeque<>();
    CheckOutcome afterFailure = UNDECIDED;
    Jump jump = Jump.TAKEN;
    int failingSearches;
    boolean stalled;
    boolean refines;
    boolean restarts = true;
    boolean progress;
    boolean finalStepHelps = true;

    private <T> T logged(String operation, T answer) {
      log.add(operation);
      return answer;
    }

    @Override
    public Optional<CheckOutcome> checkIfDue() {
      return logged("check?", Optional.ofNullable(due.poll()));
    }

    @Override
    public CheckOutcome checkAfterFailure() {
      return logged("check", afterFailure);
    }

    @Override
    public boolean isStalled() {
      return stalled;
    }

    @Override
    public boolean search() {
      return logged("search", failingSearches-- <= 0);
    }

    @Override
    public boolean refineModel() {
      return logged("refine", refines);
    }

    @Override
    public boolean restart() {
      return logged("restart", restarts);
    }

    @Override
    public boolean madeProgress() {
      return progress;
    }

    @Override
    public void adoptCurvature(List<CurvaturePair> curvaturePairs) {
      log.add("adopt " + curvaturePairs.size());
    }

    @Override
    public Jump jumpTo(LowerPoint lower) {
      return logged("jump", jump);
    }

    @Override
    public boolean takeFinalStep(double[] step) {
      return logged("final step", finalStepHelps);
    }
  }

  private ConvergenceSupervisor supervisor(boolean stopsAtMinimum) {
    return new ConvergenceSupervisor(
        method,
        new ConvergenceSupervisor.Policy(stopsAtMinimum, ESCAPED, Message.literal("no step")),
        notes);
  }

  /** Puts the supervisor into the state of the finding, and returns its test of convergence. */
  private Optional<Verdict> find(CheckOutcome finding) {
    method.due.add(finding);
    Optional<Verdict> convergence = supervisor.convergence();
    method.log.clear();
    return convergence;
  }

  @Test
  void anUncheckedIterateIsLeftByASearch() {
    assertThat(supervisor.step()).isEmpty();
    assertThat(method.log).containsExactly("search");
    assertThat(notes).isEmpty();
  }

  @Test
  void eachIterateIsCheckedAtMostOnce() {
    assertThat(find(UNDECIDED)).isEmpty();
    assertThat(supervisor.convergence()).isEmpty();
    assertThat(supervisor.isChecked()).isTrue();
    assertThat(method.log).isEmpty();
    supervisor.step();
    assertThat(supervisor.isChecked()).isFalse();
    supervisor.convergence();
    assertThat(method.log).containsExactly("adopt 1", "search", "check?");
  }

  @Test
  void aMoveByTheMethodItselfDiscardsTheFinding() {
    assertThat(find(MINIMUM)).contains(CONVERGED);
    supervisor.discardFinding();
    assertThat(supervisor.convergence()).isEmpty();
  }

  @Test
  void aMethodMayGoOnFromAMinimum() {
    assertThat(find(MINIMUM)).contains(CONVERGED);
    assertThat(supervisor.step()).isEmpty();
    assertThat(method.log).containsExactly("search");
  }

  @Test
  void aMethodThatStopsAtAMinimumIsTestedBeforeEachStep() {
    supervisor = supervisor(true);
    assertThat(supervisor.step()).isEmpty();
    method.due.add(MINIMUM);
    assertThat(supervisor.step()).contains(CONVERGED);
    assertThat(method.log).containsExactly("check?", "search", "check?");
  }

  @Test
  void convergenceWaitsForTheFinalStepAndNeedsNoSecondCheck() {
    assertThat(find(NEAR_MINIMUM)).isEmpty();
    assertThat(supervisor.step()).isEmpty();
    assertThat(supervisor.convergence()).contains(CONVERGED);
    assertThat(method.log).containsExactly("final step");
    assertThat(notes).containsExactly(LocalMessages.FINAL_NEWTON_STEP);
  }

  @Test
  void aHarmfulFinalStepEndsTheRunAsConverged() {
    method.finalStepHelps = false;
    find(NEAR_MINIMUM);
    assertThat(supervisor.step()).contains(CONVERGED);
    assertThat(supervisor.convergence()).contains(CONVERGED);
    assertThat(notes).isEmpty();
  }

  @Test
  void onlyAConclusiveFailureEndsTheRunWithoutASearch() {
    assertThat(find(SUSPICION)).isEmpty();
    assertThat(supervisor.step()).isEmpty();
    assertThat(find(FAILURE)).isEmpty();
    assertThat(supervisor.step()).contains(KINK);
    assertThat(method.log).isEmpty();
  }

  @Test
  void aJumpTakesThePlaceOfASearch() {
    for (CheckOutcome lower : List.of(SADDLE, LOWER)) {
      find(lower);
      assertThat(supervisor.step()).isEmpty();
      assertThat(method.log).containsExactly("jump");
      assertThat(supervisor.isChecked()).isFalse();
    }
    assertThat(notes).containsExactly(ESCAPED, LocalMessages.STEP_FROM_CHECK);
  }

  @Test
  void aDeclinedJumpIsFollowedByASearch() {
    method.jump = Jump.DECLINED;
    find(LOWER);
    assertThat(supervisor.step()).isEmpty();
    assertThat(method.log).containsExactly("jump", "search");
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLowerPointThatIsNotFiniteEndsTheRun(boolean afterFailure) {
    method.jump = Jump.NOT_FINITE;
    method.stalled = afterFailure;
    method.afterFailure = SADDLE;
    find(afterFailure ? UNDECIDED : SADDLE);
    assertThat(supervisor.step().map(Verdict::status)).contains(Status.NOT_FINITE);
    assertThat(method.log).endsWith("jump");
  }

  @Test
  void aFailedSearchIsRepeatedWithARefinedModel() {
    method.failingSearches = 1;
    method.refines = true;
    assertThat(supervisor.step()).isEmpty();
    assertThat(method.log).containsExactly("search", "refine", "search");
  }

  @Test
  void recoveryChecksAfreshAndThenRestarts() {
    method.failingSearches = 1;
    find(SUSPICION);
    assertThat(supervisor.step()).isEmpty();
    assertThat(method.log).containsExactly("search", "refine", "check", "restart", "search");
    assertThat(notes).containsExactly(LocalMessages.RESTART);
  }

  @Test
  void recoveryActsOnAnythingConclusiveWithoutARestart() {
    method.stalled = true;
    List<Optional<Verdict>> ends = new ArrayList<>();
    for (CheckOutcome finding : List.of(SADDLE, NEAR_MINIMUM, MINIMUM, FAILURE)) {
      method.afterFailure = finding;
      ends.add(supervisor.step());
    }
    assertThat(ends)
        .containsExactly(
            Optional.empty(), Optional.empty(), Optional.of(CONVERGED), Optional.of(KINK));
    assertThat(method.log)
        .containsExactly("check", "jump", "check", "final step", "check", "check");
  }

  @Test
  void aFailedRestartEndsWithTheDiagnosisOfTheCheck() {
    method.failingSearches = 2;
    method.afterFailure = SUSPICION;
    assertThat(supervisor.step()).contains(KINK);
    assertThat(method.log).endsWith("restart", "search");
  }

  @Test
  void withoutADiagnosisTheRunHasStalled() {
    method.stalled = true;
    method.restarts = false;
    Verdict end = supervisor.step().orElseThrow();
    assertThat(end.cause()).contains(Cause.STALLED);
    assertThat(end.reason()).isEqualTo("no step");
    assertThat(method.log).containsExactly("check", "restart");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyProgressAllowsAFourthRestart(boolean progress) {
    method.stalled = true;
    method.progress = progress;
    for (int k = 0; k < 3; k++) {
      assertThat(supervisor.step()).isEmpty();
    }
    assertThat(supervisor.step().isEmpty()).isEqualTo(progress);
  }
}
