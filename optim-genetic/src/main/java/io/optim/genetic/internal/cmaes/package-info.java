/** The covariance matrix adaptation evolution strategy (CMA-ES). Begin with {@code BipopCmaEs}. */
@NullMarked
package io.optim.genetic.internal.cmaes;

import org.jspecify.annotations.NullMarked;
