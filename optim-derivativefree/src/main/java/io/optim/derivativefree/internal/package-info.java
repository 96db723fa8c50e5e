/** What the methods share. */
@NullMarked
package io.optim.derivativefree.internal;

import org.jspecify.annotations.NullMarked;
