/**
 * Adapters to and from Apache Commons Math 3. Begin with {@link io.optim.core.interop.CommonsMath}.
 */
@NullMarked
package io.optim.core.interop;

import org.jspecify.annotations.NullMarked;
