/** Problems, the one run loop, results, and the contracts that methods and stopping rules keep. */
@NullMarked
package io.optim.core;

import org.jspecify.annotations.NullMarked;
