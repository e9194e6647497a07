/** The commands that move through a recording, and ask it questions. */
@NullMarked
package io.github.junitpry.internal.prompt.command.past;

import org.jspecify.annotations.NullMarked;
