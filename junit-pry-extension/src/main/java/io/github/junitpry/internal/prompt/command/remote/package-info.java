/** Commands for prompts that are served, and for what a running program reports. */
@NullMarked
package io.github.junitpry.internal.prompt.command.remote;

import org.jspecify.annotations.NullMarked;
