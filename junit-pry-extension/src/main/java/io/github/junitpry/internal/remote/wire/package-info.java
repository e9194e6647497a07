/** The protocol between a prompt and its client, for both ends. docs/protocol.md is its description. */
@NullMarked
package io.github.junitpry.internal.remote.wire;

import org.jspecify.annotations.NullMarked;
