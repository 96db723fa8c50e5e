/**
 * The workbench: a server on the loopback address, and its answers to the page. Begin with {@code
 * Api}.
 */
@NullMarked
package io.optim.lab.internal.page;

import org.jspecify.annotations.NullMarked;
