/** The read-eval-print loop of a stop, and what lasts between stops. It knows nothing of JUnit. */
@NullMarked
package io.github.junitpry.internal.session;

import org.jspecify.annotations.NullMarked;
