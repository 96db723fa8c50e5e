package io.optim.quasinewton;

/** What the {@link Examiner} found around a point. */
sealed interface Finding permits Conclusion, Unsettled, Downhill {}
