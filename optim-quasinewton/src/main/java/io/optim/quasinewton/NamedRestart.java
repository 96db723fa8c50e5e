package io.optim.quasinewton;

/** A restart rule with words for it. */
record NamedRestart(String name, Restart rule) implements Restart {
  static final Restart NEVER = new NamedRestart("no restart", step -> false);

  @Override
  public boolean isDue(Step step) {
    return rule.isDue(step);
  }

  @Override
  public String toString() {
    return name;
  }
}
