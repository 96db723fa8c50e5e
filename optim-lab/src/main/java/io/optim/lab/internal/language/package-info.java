/** The wording of reports and the page in each language. */
@NullMarked
package io.optim.lab.internal.language;

import org.jspecify.annotations.NullMarked;
