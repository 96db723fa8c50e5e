package io.optim.quasinewton;

import io.optim.core.Verdict;

/** A minimum or a fault. If not conclusive, a restart may still get further. */
record Conclusion(Verdict verdict, boolean conclusive) implements Finding {}
