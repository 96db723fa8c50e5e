package io.optim.lab.internal.request;

import io.optim.auto.Proof;
import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Listener;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.formula.internal.ParsedFormula;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import io.optim.lab.internal.Objectives;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.Proofs;
import io.optim.lab.study.Comparison;
import io.optim.testfunctions.TestFunction;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to solve and by which methods, as it was typed. It builds the problems and the optimizers,
 * and chooses what was left unsaid: the method, the start, the box and the seed.
 */
public final class SolveRequest {
  /** A seed that is picked is below this, so that it is short enough to type again. */
  private static final int SEED_BOUND = 1_000_000;

  /**
   * If one of these settings is given, the default method is the standard descent, or SQP under
   * constraints, and not the automatic choice.
   */
  private static final Set<Setting> DESCENT_SETTINGS =
      EnumSet.of(
          Setting.LINE_SEARCH,
          Setting.RESTART,
          Setting.F_LOW,
          Setting.INITIAL_MATRIX,
          Setting.MULTISTART,
          Setting.GRADIENT_TOLERANCE,
          Setting.VALUE_TOLERANCE,
          Setting.STEP_TOLERANCE);

  /** More threads than this are likely a typing error, and could exhaust the machine. */
  private static final int MAX_THREADS = 1024;

  private final Set<Setting> varied = EnumSet.noneOf(Setting.class);
  private final IdentityHashMap<ChosenFunction, List<Problem>> problems = new IdentityHashMap<>();
  private final FunctionRequest function;
  private final List<String> starts;
  private final Optional<String> scales;
  private final boolean maximize;
  private final List<String> methods;
  private final boolean polish;
  private final int threads;
  private final Settings settings;
  private final boolean seedGiven;
  private final boolean resumed;
  private @Nullable Executor pool;

  /**
   * Stores the request. If no seed is given, it takes the seed of the run that is being resumed, or
   * else picks one that all runs share.
   */
  public SolveRequest(
      FunctionRequest function,
      List<String> starts,
      Optional<String> scales,
      boolean maximize,
      List<String> methods,
      boolean polish,
      int threads,
      Settings given,
      OptionalLong resumedSeed) {
    this.function = function;
    this.starts = List.copyOf(starts);
    this.scales = scales;
    this.maximize = maximize;
    this.methods = List.copyOf(methods);
    this.polish = polish;
    this.threads = threads;
    resumed = resumedSeed.isPresent();
    seedGiven = given.text(Setting.SEED).isPresent();
    settings =
        seedGiven
            ? given
            : given.with(
                Setting.SEED,
                Long.toString(
                    resumedSeed.orElseGet(() -> new SplittableRandom().nextInt(SEED_BOUND))));
  }

  /** Returns the functions, with their box and constraints. */
  public FunctionRequest function() {
    return function;
  }

  /**
   * Returns the names of the methods as they are listed, or the default method if none was named.
   */
  public List<String> methods() {
    return methods.isEmpty()
        ? List.of(!asksForDescent() ? "auto" : function.isConstrained() ? "sqp" : "standard")
        : methods.stream().map(Methods::canonical).toList();
  }

  /**
   * Records that a sweep will vary this setting, which then counts as given when the default method
   * is chosen.
   */
  void willVary(Setting setting) {
    varied.add(setting);
  }

  /**
   * Returns whether the settings are meant for a descent. With a box and no start, a limit on
   * iterations counts as such a setting, since it would cut a global search short.
   */
  private boolean asksForDescent() {
    Predicate<Setting> given =
        setting -> varied.contains(setting) || settings.peek(setting).isPresent();
    return DESCENT_SETTINGS.stream().anyMatch(given)
        || (hasOnlyBox() && given.test(Setting.MAX_ITERATIONS));
  }

  /** Returns whether some function has no start, neither a given one nor a test function's own. */
  private boolean hasOnlyBox() {
    return starts.isEmpty() && function.all().stream().anyMatch(one -> one.known().isEmpty());
  }

  /**
   * Returns whether any method searches the whole box, so that reaching a limit is its usual end.
   */
  public boolean searchesBox() {
    return isGlobal() || (hasOnlyBox() && methods().contains("auto"));
  }

  /**
   * Returns whether any method, or an inner one, is a random global search, which needs the seed.
   */
  public boolean isGlobal() {
    return methods().stream().anyMatch(Methods::isGlobal)
        || settings.peek(Setting.INNER).filter(Methods::isGlobal).isPresent();
  }

  /** Returns the settings, which always include a seed. */
  public Settings settings() {
    return settings;
  }

  /** Returns the seed, whether it was given or picked. */
  public String seed() {
    return settings.text(Setting.SEED).orElseThrow();
  }

  /**
   * Returns a line with the seed that repeats a study, or an empty string if no method is a global
   * search.
   */
  public String seedLine() {
    return isGlobal() ? "Seed " + seed() + ".\n" : "";
  }

  /** Builds one method with these settings. */
  public Optimizer optimizer(String method, Settings chosen) {
    return expression(method, chosen).value();
  }

  /**
   * Builds one method together with its Java source. The automatic choice keeps its default seed in
   * place of a picked one, so that it gives the same result each time.
   */
  public JavaExpression<Optimizer> expression(String method, Settings chosen) {
    return Methods.build(
        method,
        method.equals("auto") && !seedGiven && !resumed ? chosen.without(Setting.SEED) : chosen,
        polish,
        function.isConstrained());
  }

  /** Builds every method by its name, and refuses a setting that none of them reads. */
  public Map<String, Optimizer> optimizers(Settings chosen) {
    Map<String, Optimizer> built = new LinkedHashMap<>();
    methods().forEach(method -> built.put(method, optimizer(method, chosen)));
    chosen.refuseUnread(Message.join(RequestMessages.OR, methods()));
    return built;
  }

  /**
   * Returns the function's problem from each start. A test function supplies its own start if none
   * is given, and its own box if a method needs one. The problems are built once for each function.
   */
  public List<Problem> problems(ChosenFunction chosen) {
    return problems.computeIfAbsent(chosen, this::buildProblems);
  }

  /** Returns the problems on the first test function with this number of variables. */
  List<Problem> problemsInDimension(int n) {
    return buildProblems(function.inDimension(n));
  }

  private List<Problem> buildProblems(ChosenFunction chosen) {
    Checks.require(
        threads >= 1 && threads <= MAX_THREADS,
        OptionName.THREADS,
        RequestMessages.FROM_ONE_TO.with(MAX_THREADS),
        threads);
    boolean needsBox =
        Stream.concat(methods().stream(), settings.peek(Setting.INNER).stream())
                .anyMatch(method -> Methods.needsBox(method, !starts.isEmpty()))
            || settings.text(Setting.MULTISTART).isPresent();
    Optional<Bounds> box =
        function
            .box(chosen)
            .or(() -> chosen.known().filter(known -> needsBox).map(TestFunction::box));
    if (box.isEmpty() && methods().stream().anyMatch(Methods::isBySections)) {
      throw new InvalidInputException(RequestMessages.SECTIONS_NEED_INTERVAL.with(OptionName.BOX));
    }
    if (box.isEmpty() && (needsBox || (starts.isEmpty() && chosen.known().isEmpty()))) {
      throw new InvalidInputException(
          needsBox
              ? RequestMessages.GLOBAL_SEARCH_NEEDS_BOX.with(OptionName.BOX)
              : Objectives.formula(chosen.f())
                  .map(
                      formula ->
                          RequestMessages.NO_START_FOR_NAMED_VARIABLES.with(
                              OptionName.FROM, formula.variables()))
                  .orElse(RequestMessages.NO_START.with(OptionName.FROM)));
    }
    Problem bare =
        seeksMaximum(chosen) ? Problem.maximize(chosen.f()) : Problem.minimize(chosen.f());
    Problem problem =
        box.map(bare::within)
            .orElse(bare)
            .subjectTo(chosen.constraints().toArray(Constraint[]::new));
    if (scales.isPresent()) {
      problem =
          problem.scaledBy(
              ArgumentParser.scales(OptionName.SCALES, scales.get(), chosen.dimension()));
    }
    if (threads > 1) {
      // The calling thread works too. The pool's threads are daemons, so they need no shutdown.
      pool = pool == null ? new ForkJoinPool(threads - 1) : pool;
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
        .map(text -> ArgumentParser.point(OptionName.FROM, text, chosen.dimension()))
        .map(problem::from)
        .toList();
  }

  /** Returns whether the option, or a formula that ends in "-> max", asks for a maximum. */
  private boolean seeksMaximum(ChosenFunction chosen) {
    ParsedFormula.Goal goal =
        chosen
            .typed()
            .map(formula -> Internals.of(formula).goal())
            .orElse(ParsedFormula.Goal.UNSPECIFIED);
    if (maximize && goal == ParsedFormula.Goal.MINIMUM) {
      throw new InvalidInputException(RequestMessages.CONFLICTING_GOAL.with(OptionName.MAXIMIZE));
    }
    return maximize || goal == ParsedFormula.Goal.MAXIMUM;
  }

  /** Returns the warnings about settings that are accepted but have no effect. */
  public List<Message> warnings() {
    return seedGiven && !searchesBox()
        ? List.of(
            RequestMessages.UNUSED_SEED.with(
                Setting.SEED.option(), Message.join(RequestMessages.OR, methods())))
        : List.of();
  }

  /** Proves the global optimum of a problem in its box, or else in the test function's own box. */
  public Proof prove(Problem problem, Listener... listeners) {
    Problem written =
        Proofs.writtenOut(problem)
            .orElseThrow(() -> new InvalidInputException(RequestMessages.PROOF_NEEDS_FORMULA));
    Problem boxed =
        problem.bounds().isEmpty() && problem.objective() instanceof TestFunction known
            ? written.within(known.box())
            : written;
    Proof.Builder builder = Proof.builder().limits(StopRuleSettings.limits(settings));
    settings.number(Setting.GAP).ifPresent(builder::gap);
    settings.refuseUnread(RequestMessages.A_PROOF);
    return builder.prove(boxed, listeners);
  }

  /** Returns whether the user named a method or asked for polishing. */
  public boolean choosesMethods() {
    return !methods.isEmpty() || polish;
  }

  /** Runs every method on every problem. */
  public Comparison compare(Consumer<String> progress) {
    Comparison.Builder comparison = Comparison.builder().progress(progress);
    function
        .all()
        .forEach(one -> problems(one).forEach(problem -> comparison.problem(one.name(), problem)));
    optimizers(settings).forEach(comparison::method);
    return comparison.run();
  }
}
