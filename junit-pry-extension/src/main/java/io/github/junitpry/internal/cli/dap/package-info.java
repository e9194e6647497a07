/** {@code pry dap}: the Debug Adapter Protocol, over a session. */
@NullMarked
package io.github.junitpry.internal.cli.dap;

import org.jspecify.annotations.NullMarked;
