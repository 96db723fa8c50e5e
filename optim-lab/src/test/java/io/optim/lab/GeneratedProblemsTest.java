package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.auto.Optim;
import io.optim.core.Optimizer;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.testfunctions.internal.ProblemGenerator;
import io.optim.testfunctions.internal.ProblemGenerator.Outcome;
import io.optim.testfunctions.internal.ProblemGenerators;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A short run of each generator. The benchmark {@code generated} is the long one. */
class GeneratedProblemsTest {
  private static final int SEEDS = 40;

  static Stream<Named<ProblemGenerator>> generators() {
    return ProblemGenerators.ALL.stream().map(generator -> Named.of(generator.name(), generator));
  }

  private static List<Outcome> outcomes(ProblemGenerator generator, Optimizer optimizer) {
    return LongStream.range(0, SEEDS).mapToObj(seed -> generator.run(optimizer, seed)).toList();
  }

  @ParameterizedTest
  @MethodSource("generators")
  void theDefaultNeverClaimsAWrongAnswer(ProblemGenerator generator) {
    assertThat(outcomes(generator, Optim.auto()))
        .contains(Outcome.RIGHT)
        .doesNotContain(Outcome.FALSE_SUCCESS);
  }

  @ParameterizedTest
  @MethodSource("generators")
  void aRuleThatAlwaysClaimsSuccessIsCaught(ProblemGenerator generator) {
    StopRule credulous = () -> iteration -> Optional.of(Verdict.of(Status.CONVERGED, () -> "any"));
    assertThat(outcomes(generator, Optim.builder().stopWhen(credulous).build()))
        .contains(Outcome.FALSE_SUCCESS);
  }
}
