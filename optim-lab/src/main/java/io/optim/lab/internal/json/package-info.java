/** Results as JSON, for the command line and the page. */
@NullMarked
package io.optim.lab.internal.json;

import org.jspecify.annotations.NullMarked;
