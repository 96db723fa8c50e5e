package io.optim.quasinewton;

/** Not a minimum yet: the method should go on. */
record Unsettled(LocalModel model) implements Finding {}
