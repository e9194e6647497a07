/** Prompts over sockets: for a stop with no terminal, for a live object, and through a broker. */
@NullMarked
package io.github.junitpry.internal.remote.server;

import org.jspecify.annotations.NullMarked;
