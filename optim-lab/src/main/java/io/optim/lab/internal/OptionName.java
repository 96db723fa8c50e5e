package io.optim.lab.internal;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/**
 * A message argument that stands for a setting. It is rendered as the command-line option, {@code
 * --name}, in every language. The page finds it among a message's arguments, and puts the label of
 * its own field in its place.
 *
 * @param name the option's name without the leading hyphens, such as {@code max-iterations}
 */
public record OptionName(String name) implements Localizable {
  /** The option that gives the bounds of the variables. */
  public static final OptionName BOX = new OptionName("box");

  /** The option that prints CSV. */
  public static final OptionName CSV = new OptionName("csv");

  /** The option that gives the number of variables of a test function or a program. */
  public static final OptionName DIMENSION = new OptionName("dimension");

  /** The option that gives the violation of a constraint that counts as none. */
  public static final OptionName FEASIBILITY_TOLERANCE = new OptionName("feasibility-tolerance");

  /** The option that gives a starting point. */
  public static final OptionName FROM = new OptionName("from");

  /** The option that names a test function. */
  public static final OptionName FUNCTION = new OptionName("function");

  /** The option that prints a command's usage. */
  public static final OptionName HELP = new OptionName("help");

  /** The option that names the file that records every evaluation. */
  public static final OptionName JOURNAL = new OptionName("journal");

  /** The option that prints JSON. */
  public static final OptionName JSON = new OptionName("json");

  /** The option that prints a Markdown table. */
  public static final OptionName MARKDOWN = new OptionName("markdown");

  /** The option that limits the time of one call of a program. */
  public static final OptionName MAX_CALL_SECONDS = new OptionName("max-call-seconds");

  /** The option that asks for a maximum. */
  public static final OptionName MAXIMIZE = new OptionName("maximize");

  /** The option that names the methods. */
  public static final OptionName METHOD = new OptionName("method");

  /** The option that names the file or folder to write. */
  public static final OptionName OUT = new OptionName("out");

  /** The option that gives a test function's parameters. */
  public static final OptionName PARAMETERS = new OptionName("parameters");

  /** The option that finishes a run with the standard local method. */
  public static final OptionName POLISH = new OptionName("polish");

  /** The option that gives an outside program as the function. */
  public static final OptionName PROGRAM = new OptionName("program");

  /** The option that asks for a proof of the global optimum. */
  public static final OptionName PROVE = new OptionName("prove");

  /** The option that rotates a test function about its minimum. */
  public static final OptionName ROTATE = new OptionName("rotate");

  /** The option that gives the typical sizes of the variables. */
  public static final OptionName SCALES = new OptionName("scales");

  /** The option that moves a test function's minimum. */
  public static final OptionName SHIFT = new OptionName("shift");

  /** The option that gives a constraint. */
  public static final OptionName SUBJECT_TO = new OptionName("subject-to");

  /** The option that gives the number of points to evaluate at once. */
  public static final OptionName THREADS = new OptionName("threads");

  /** The option that prints every iteration. */
  public static final OptionName TRACE = new OptionName("trace");

  /** The option that names the variables in order. */
  public static final OptionName VARIABLES = new OptionName("variables");

  /** The option that gives what a sweep varies. */
  public static final OptionName VARY = new OptionName("vary");

  @Override
  public Message message() {
    return Message.literal(toString());
  }

  @Override
  public String toString() {
    return "--" + name;
  }
}
