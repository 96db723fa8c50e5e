package io.optim.testfunctions.internal;

import java.util.List;

/** The one list of generators, which feeds their test and their benchmark. */
public final class ProblemGenerators {
  /** Every generator. */
  public static final List<ProblemGenerator> ALL =
      List.of(
          new ConstrainedProblems(),
          new KinkedProblems(),
          new PlateauProblems(),
          new EditedJournals());

  private ProblemGenerators() {}
}
