/** The examples as a named module. On the class path this file is not needed. */
@SuppressWarnings("requires-automatic")
module io.optim.examples {
  requires static org.jspecify;
  requires io.optim.auto;
  requires io.optim.core;
  requires io.optim.genetic;
  requires io.optim.leastsquares;
  requires io.optim.linesearch;
  requires io.optim.quasinewton;
  requires io.optim.stopping;
}
