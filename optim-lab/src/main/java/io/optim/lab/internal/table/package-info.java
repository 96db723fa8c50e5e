/**
 * From a file as it was saved to columns of numbers: a {@code Grid} of cells, its {@code
 * TableLayout}, and a {@code ColumnReader} for each column that is wanted. Not API.
 */
@NullMarked
package io.optim.lab.internal.table;

import org.jspecify.annotations.NullMarked;
