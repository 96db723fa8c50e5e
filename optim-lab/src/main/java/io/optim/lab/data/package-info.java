/** Tables of data from files, as instruments and people save them. Begin with {@code DataTable}. */
@NullMarked
package io.optim.lab.data;

import org.jspecify.annotations.NullMarked;
