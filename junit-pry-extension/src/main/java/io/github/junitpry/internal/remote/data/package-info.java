/** The answers of the protocol's {@code data} mode, which have the shapes of the Debug Adapter Protocol where that has one. */
@NullMarked
package io.github.junitpry.internal.remote.data;

import org.jspecify.annotations.NullMarked;
