/** Comparisons of methods, and studies of one setting. */
@NullMarked
package io.optim.lab.study;

import org.jspecify.annotations.NullMarked;
