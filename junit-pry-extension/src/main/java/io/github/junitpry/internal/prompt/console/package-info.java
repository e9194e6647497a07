/** Where a prompt reads and writes: a terminal, a script or standard streams. It knows nothing of Java or tests. */
@NullMarked
package io.github.junitpry.internal.prompt.console;

import org.jspecify.annotations.NullMarked;
