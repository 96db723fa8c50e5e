/**
 * The workbench: a server on the loopback address, and its answers to the page. {@code Workbench}
 * handles HTTP, {@code Api} routes each request to an endpoint, and {@code Form} reads the page's
 * fields. The page's own files are resources of this package. Begin with {@code Api}.
 */
@NullMarked
package io.optim.lab.internal.page;

import org.jspecify.annotations.NullMarked;
