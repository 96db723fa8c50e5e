package io.optim.lab.report;

import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.formula.Formula;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.analysis.ResultRanking;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.study.Trial;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The trials of one problem, by every method and from every start.
 *
 * @param number the problem's position in the report, counted from 1
 */
record ProblemTrials(int number, List<Trial> trials, Wording words) {
  Problem problem() {
    return trials.get(0).problem();
  }

  /** Returns the trials that did not end in an exception. */
  List<Trial> withResult() {
    return trials.stream().filter(trial -> trial.result().isPresent()).toList();
  }

  List<Trial> converged() {
    return trials.stream()
        .filter(trial -> trial.result().filter(Result::converged).isPresent())
        .toList();
  }

  /** Returns the trial with the best answer, among those that converged if any did. */
  Optional<Trial> best() {
    return withResult().stream()
        .min(
            Comparator.comparing(
                trial -> trial.result().orElseThrow(), ResultRanking.bestFirst(problem())));
  }

  /**
   * Returns the problem's heading. A problem named by a formula with powers is given by its number
   * instead, since the formula reads better typeset.
   */
  String title() {
    String name = trials.get(0).problemName();
    return problem().objective() instanceof Formula && name.contains("^")
        ? words.say("Problem {0}", number)
        : words.say("Problem: {0}", name);
  }

  /** Returns the name of a trial's method, followed by its start if there are several starts. */
  String title(Trial trial) {
    boolean several = trials.stream().map(Trial::problem).distinct().count() > 1;
    String method = words.say(trial.method());
    return trial
        .problem()
        .start()
        .filter(start -> several)
        .map(start -> words.say("{0} from {1}", method, Numbers.format(start, Digits.SHORT)))
        .orElse(method);
  }

  /** Returns a result's status and reason, as a sentence without its full stop. */
  String termination(Result result) {
    String status = words.say(result.status().name());
    return Character.toUpperCase(status.charAt(0))
        + status.substring(1)
        + ": "
        + words.render(result);
  }
}
