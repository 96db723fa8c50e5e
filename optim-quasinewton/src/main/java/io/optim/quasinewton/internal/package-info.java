/**
 * The tuned linear algebra under the descent methods. Not part of the API: it changes without
 * notice.
 */
@NullMarked
package io.optim.quasinewton.internal;

import org.jspecify.annotations.NullMarked;
