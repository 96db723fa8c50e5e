package io.optim.lab.cli;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.internal.Checks;
import io.optim.lab.internal.Objectives;
import io.optim.lab.study.Comparison;
import io.optim.testfunctions.TestFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What the commands that run methods have in common: the problem's options and the methods'. */
final class Solving {
  @Mixin FunctionOptions function = new FunctionOptions();

  @Option(
      names = "--from",
      paramLabel = "POINT",
      description =
          "The start: -10,10 or \"0,5; 1,5\" (default: a test function's own, or the centre of the"
              + " box).")
  private List<String> starts = new ArrayList<>();

  @Option(names = "--maximize", description = "Seek the greatest value.")
  private boolean maximize;

  @Option(
      names = {"--method", "--methods"},
      paramLabel = "NAME",
      split = ",",
      description = "The method (default: standard); see 'optim list'.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--polish",
      description = "Finish with the standard method, within the same budget.")
  private boolean polish;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Evaluate a generation on N threads; the result stays the same.")
  private int threads = 1;

  private @Nullable CommandSpec command;

  private @Nullable Settings settings;
  private @Nullable Executor pool;

  /** Gives the command an option for each {@link Setting}. */
  void attachTo(CommandSpec spec) {
    command = spec;
    Arrays.stream(Setting.values()).map(Setting::spec).forEach(spec::addOption);
  }

  List<String> methods() {
    return methods.isEmpty()
        ? List.of("standard")
        : methods.stream().map(Methods::canonical).toList();
  }

  boolean isGlobal() {
    return methods().stream().anyMatch(Methods::isGlobal);
  }

  /** The settings, with a seed picked if none was given, so that all runs of a study share it. */
  Settings settings() {
    if (settings == null) {
      Settings given = Settings.of(Objects.requireNonNull(command));
      settings =
          given.text(Setting.SEED).isPresent()
              ? given
              : given.with(
                  Setting.SEED, Integer.toString(new SplittableRandom().nextInt(1_000_000)));
    }
    return settings;
  }

  /** What repeats a study that has a random method in it. */
  String seedLine() {
    return isGlobal() ? "Seed " + settings().text(Setting.SEED).orElseThrow() + ".\n" : "";
  }

  Optimizer optimizer(String method, Settings chosen) {
    return Methods.build(method, chosen, polish);
  }

  /** Builds every method, and refuses a setting that none of them reads. */
  Map<String, Optimizer> optimizers(Settings chosen) {
    Map<String, Optimizer> built = new LinkedHashMap<>();
    methods().forEach(method -> built.put(method, optimizer(method, chosen)));
    chosen.refuseUnread(methods());
    return built;
  }

  /**
   * The problem from each start. A test function brings its start, and its box if a method needs
   * one.
   */
  List<Problem> problems(FunctionOptions.Chosen chosen) {
    Checks.require(threads >= 1 && threads <= 1024, "--threads", "from 1 to 1024", threads);
    boolean needsBox = isGlobal() || settings().text(Setting.MULTISTART).isPresent();
    Optional<Bounds> box =
        function
            .box(chosen)
            .or(() -> chosen.known().filter(known -> needsBox).map(TestFunction::box));
    if (box.isEmpty() && (needsBox || (starts.isEmpty() && chosen.known().isEmpty()))) {
      throw new IllegalArgumentException(
          needsBox
              ? "a global search needs --box LO:HI"
              : "give a start with --from, one number for each of "
                  + Objectives.formula(chosen.f()).map(Formula::variables).orElseThrow());
    }
    Problem bare = maximize ? Problem.maximize(chosen.f()) : Problem.minimize(chosen.f());
    Problem problem = box.map(bare::within).orElse(bare);
    if (threads > 1) {
      // Its threads are daemons, so they end with the program.
      pool = pool == null ? new ForkJoinPool(threads) : pool;
      problem = problem.using(pool);
    }
    if (starts.isEmpty()) {
      return List.of(
          chosen
              .known()
              .filter(known -> !methods().stream().allMatch(Methods::isGlobal))
              .map(known -> known.starts().get(0))
              .map(problem::from)
              .orElse(problem));
    }
    return starts.stream()
        .map(text -> Typed.point("--from", text, chosen.dimension()))
        .map(problem::from)
        .toList();
  }

  Comparison compare(Settings chosen, Consumer<String> progress) {
    Comparison.Builder plan = Comparison.builder().progress(progress);
    function
        .all()
        .forEach(one -> problems(one).forEach(problem -> plan.problem(one.name(), problem)));
    optimizers(chosen).forEach(plan::method);
    return plan.run();
  }
}
