/**
 * Small helpers that the front ends, the pictures and the reports share: facts about objectives and
 * constraints, the names of options, text files and shell quoting. Nothing here is API.
 *
 * <p>It may use the library and the studies' tables.
 */
@NullMarked
package io.optim.lab.internal;

import org.jspecify.annotations.NullMarked;
