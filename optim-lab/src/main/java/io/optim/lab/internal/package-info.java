/**
 * What the laboratory can tell about an objective. Not API.
 *
 * <p>It may use the library and the studies' tables.
 */
@NullMarked
package io.optim.lab.internal;

import org.jspecify.annotations.NullMarked;
