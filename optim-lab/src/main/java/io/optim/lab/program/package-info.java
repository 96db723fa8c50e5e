/** Any program as the function. */
@NullMarked
package io.optim.lab.program;

import org.jspecify.annotations.NullMarked;
