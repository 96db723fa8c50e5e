/**
 * Rewrites LaTeX, program code and typeset Unicode as plain text, so that one small grammar reads
 * them all. Begin with {@code PlainText}. This package is internal and may change in any release.
 */
@NullMarked
package io.optim.core.formula.internal.dialect;

import org.jspecify.annotations.NullMarked;
