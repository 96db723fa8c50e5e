/** Lets a public type show the library's other packages more than it shows its users. */
@NullMarked
package io.optim.core.internal.facade;

import org.jspecify.annotations.NullMarked;
