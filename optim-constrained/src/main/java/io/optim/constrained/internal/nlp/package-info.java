/**
 * The nonlinear program (NLP) as the constrained methods see it: the user's problem, the problem of
 * restoring its feasibility, their scaling, and the diagnoses of a failed run. Begin with {@code
 * NonlinearProgram}.
 */
@NullMarked
package io.optim.constrained.internal.nlp;

import org.jspecify.annotations.NullMarked;
