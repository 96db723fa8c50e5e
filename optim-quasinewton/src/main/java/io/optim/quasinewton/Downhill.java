package io.optim.quasinewton;

/** f is lower at x + step. If {@code escape}, the gradient does not show the way there. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
record Downhill(double[] step, boolean escape, LocalModel model) implements Finding {}
