/**
 * The fixed texts of reports and of the page in each language, together with the renderer of the
 * library's messages in that language.
 */
@NullMarked
package io.optim.lab.internal.language;

import org.jspecify.annotations.NullMarked;
