/**
 * Studies of methods. A {@link io.optim.lab.study.Comparison} runs several methods on several
 * problems, and a {@link io.optim.lab.study.Sweep} varies one setting.
 */
@NullMarked
package io.optim.lab.study;

import org.jspecify.annotations.NullMarked;
