package io.optim.lab.internal.request;

import io.optim.core.formula.internal.ModelText;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.table.TableLayout;
import io.optim.leastsquares.internal.model.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The assignment of a table's columns to the arguments of a model and to its observed values.
 *
 * @param variables the column of each argument, by its name in the model; columns count from 0
 * @param observed the column of the observed values
 */
record ColumnBinding(Map<String, Integer> variables, int observed) {
  private static final OptionName X = new OptionName("x");
  private static final OptionName Y = new OptionName("y");

  private static final Pattern NAMED = Pattern.compile("\\s*(\\p{L}[\\p{L}0-9_]*)\\s*=(.+)");

  /**
   * If no column is named as in the model, its argument is the first of these names that it uses.
   */
  private static final List<String> DEFAULT_ARGUMENTS = List.of("x", "t");

  /**
   * Binds the columns that the user asked for. Without such a request it binds the columns whose
   * names the model uses, or else the only two columns that hold values.
   *
   * @param parameters the names for which the user gave a start, a value or bounds
   */
  static ColumnBinding of(
      String model,
      List<String> parameters,
      TableLayout table,
      List<String> xs,
      Optional<String> y,
      OptionalInt sigma) {
    Finder finder = new Finder(model, parameters, table);
    OptionalInt observed =
        y.map(name -> OptionalInt.of(table.column(name))).orElseGet(finder::observed);
    List<Integer> available =
        Arrays.stream(table.columns())
            .filter(k -> k != sigma.orElse(-1) && k != observed.orElse(-1))
            .filter(k -> table.partner(k) < 0 || table.partner(k) > k)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    int needed = observed.isPresent() ? 1 : 2;
    // An unnamed first column that only numbers the rows is not data.
    if (available.size() > needed
        && available.get(0) == 0
        && table.name(0).isEmpty()
        && !table.name(available.get(1)).isEmpty()
        && table.countsRows(0)) {
      available.remove(0);
    }
    Map<String, Integer> variables =
        xs.isEmpty() ? finder.bindByName(available, needed) : finder.bindGiven(xs);
    available.removeIf(
        k -> variables.containsValue(k) || variables.containsValue(table.partner(k)));
    if (observed.isEmpty() && available.size() != 1) {
      throw new InvalidInputException(FitRequestMessages.WHICH_IS_Y.with(Y, table.listing()));
    }
    ColumnBinding binding =
        new ColumnBinding(variables, observed.orElseGet(() -> available.get(0)));
    if (variables.containsValue(binding.observed) || binding.observed == sigma.orElse(-1)) {
      throw new InvalidInputException(
          (variables.containsValue(binding.observed)
                  ? FitRequestMessages.BOTH_Y_AND_X
                  : FitRequestMessages.BOTH_Y_AND_SIGMA)
              .with(table.describe(binding.observed)));
    }
    return binding;
  }

  private record Finder(String model, List<String> parameters, TableLayout table) {
    ModelText read(Collection<String> columns) {
      return Models.read(model, List.copyOf(columns), parameters);
    }

    boolean uses(String name) {
      return ModelText.isName(name)
          && !parameters.contains(name)
          && read(List.of(name)).tape().variables().contains(name);
    }

    /** Returns the column that the model's left side names, or else the column named y. */
    OptionalInt observed() {
      List<String> names =
          Arrays.stream(table.columns())
              .mapToObj(table::name)
              .filter(ModelText::isName)
              .distinct()
              .toList();
      OptionalInt named = read(names).response().map(table::named).orElse(OptionalInt.empty());
      return named.isPresent() || uses("y") ? named : table.named("y");
    }

    /**
     * Returns the name of the model's argument, for a column whose own name the model does not use.
     */
    Optional<String> defaultArgument() {
      return Stream.concat(read(List.of()).declared().stream().limit(1), DEFAULT_ARGUMENTS.stream())
          .filter(this::uses)
          .findFirst();
    }

    /** Binds the columns that the user gave, each as a name, a position or NAME=COLUMN. */
    Map<String, Integer> bindGiven(List<String> xs) {
      Map<String, Integer> variables = new LinkedHashMap<>();
      for (int k = 0; k < xs.size(); k++) {
        Matcher named = NAMED.matcher(xs.get(k));
        boolean isNamed = named.matches() && table.named(xs.get(k)).isEmpty();
        int column = table.column(isNamed ? named.group(2) : xs.get(k));
        Stream<String> others =
            xs.size() == 1 ? defaultArgument().stream() : Stream.of("x" + (k + 1));
        // In a*exp(-x/t), t is a parameter even if the column is called t.
        Stream<String> own = Stream.of(table.name(column));
        Stream<String> names =
            isNamed
                ? Stream.of(named.group(1))
                : xs.size() == 1 && uses("x") ? others : Stream.concat(own, others);
        String name =
            names.filter(this::uses).findFirst().orElseThrow(() -> unused(column, xs.size()));
        if (variables.put(name, column) != null) {
          throw new InvalidInputException(FitRequestMessages.TWO_COLUMNS_FOR_NAME.with(name));
        }
      }
      return variables;
    }

    private IllegalArgumentException unused(int column, int count) {
      List<String> names = read(List.of()).tape().variables();
      return new InvalidInputException(
          count == 1
              ? FitRequestMessages.MODEL_USES_NO_COLUMN.with(names, X, column + 1)
              : FitRequestMessages.COLUMN_NOT_IN_MODEL.with(
                  table.describe(column), names, X, column + 1));
    }

    /**
     * Binds the arguments when the user gave no columns for them.
     *
     * @param available the columns that are not yet taken
     * @param needed 1 if the observed column is known, and 2 if it is still among the available
     *     ones
     */
    Map<String, Integer> bindByName(List<Integer> available, int needed) {
      List<String> names =
          available.stream()
              .map(table::name)
              .filter(name -> ModelText.isName(name) && !parameters.contains(name))
              .distinct()
              .toList();
      List<String> used = read(names).tape().variables().stream().filter(names::contains).toList();
      boolean lacksX =
          used.stream().noneMatch(name -> ModelText.isSameName(name, "x")) && uses("x");
      boolean onlyTwo = available.size() == needed;
      if (!used.isEmpty() && !lacksX && !(onlyTwo && needed == 2 && used.size() == 2)) {
        Map<String, Integer> variables = new LinkedHashMap<>();
        names.stream()
            .filter(used::contains)
            .forEach(name -> variables.put(name, table.named(name).orElseThrow()));
        return variables;
      }
      OptionalInt inAnotherCase = defaultArgument().map(table::named).orElse(OptionalInt.empty());
      if (inAnotherCase.isEmpty() && !onlyTwo) {
        throw new InvalidInputException(
            available.size() < needed
                ? FitRequestMessages.TOO_FEW_COLUMNS.with(table.listing())
                : FitRequestMessages.WHICH_COLUMNS.with(X, Y, table.listing()));
      }
      int first =
          inAnotherCase.orElseGet(
              () -> available.stream().filter(table::isTime).findFirst().orElse(available.get(0)));
      return bindGiven(List.of(String.valueOf(first + 1)));
    }
  }
}
