/**
 * Functions that are evaluated on a Spark cluster. {@link io.optim.spark.RowSum} distributes the
 * data of one evaluation, and {@link io.optim.spark.SparkBatch} distributes the points of a batch.
 */
@NullMarked
package io.optim.spark;

import org.jspecify.annotations.NullMarked;
