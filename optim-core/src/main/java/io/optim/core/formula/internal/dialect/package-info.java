/**
 * Rewrites LaTeX, code and print as plain text, so that one small grammar reads them all. Internal:
 * it may change in any release.
 */
@NullMarked
package io.optim.core.formula.internal.dialect;

import org.jspecify.annotations.NullMarked;
