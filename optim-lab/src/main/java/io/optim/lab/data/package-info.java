/**
 * Reads tables of data from files, in the forms in which instruments and people save them. Begin
 * with {@code DataTable}.
 */
@NullMarked
package io.optim.lab.data;

import org.jspecify.annotations.NullMarked;
