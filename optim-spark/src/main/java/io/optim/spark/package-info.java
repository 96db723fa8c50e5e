/** Functions that are evaluated on a Spark cluster. */
@NullMarked
package io.optim.spark;

import org.jspecify.annotations.NullMarked;
