/** What comparisons and sweeps share with the front ends: their labels and a sweep's problems. */
@NullMarked
package io.optim.lab.internal.study;

import org.jspecify.annotations.NullMarked;
