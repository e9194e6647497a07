/** {@code pry mcp}: the Model Context Protocol, over a session. */
@NullMarked
package io.github.junitpry.internal.cli.mcp;

import org.jspecify.annotations.NullMarked;
