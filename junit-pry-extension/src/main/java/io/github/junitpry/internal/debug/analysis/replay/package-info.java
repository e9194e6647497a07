/** Replays recorded statements against the log, to learn each instruction's operands and result. None of the user's code runs. */
@NullMarked
package io.github.junitpry.internal.debug.analysis.replay;

import org.jspecify.annotations.NullMarked;
