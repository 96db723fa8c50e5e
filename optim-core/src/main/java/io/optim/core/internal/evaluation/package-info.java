/**
 * Everything between a method and the user's functions, behind the public {@code Evaluator} and
 * {@code Point}. {@code EvaluationContext} holds the parts of one run, and {@code FunctionCaller}
 * makes its calls.
 */
@NullMarked
package io.optim.core.internal.evaluation;

import org.jspecify.annotations.NullMarked;
