/**
 * Turns a file, as it was saved, into columns of numbers. {@code TableLayout} finds the data and
 * their header in a {@code Grid} of cells, and {@code ColumnSelection} converts each wanted column
 * with a {@code ColumnReader}. This package is not API.
 */
@NullMarked
package io.optim.lab.internal.table;

import org.jspecify.annotations.NullMarked;
