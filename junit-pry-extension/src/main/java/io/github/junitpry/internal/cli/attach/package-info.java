/** {@code pry attach}: finds a prompt in another process, and carries it to this terminal. */
@NullMarked
package io.github.junitpry.internal.cli.attach;

import org.jspecify.annotations.NullMarked;
