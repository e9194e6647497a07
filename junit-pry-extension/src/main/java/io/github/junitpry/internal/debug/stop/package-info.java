/** The parts of one stop: its frames, evaluation, breakpoints, and how it resumes. */
@NullMarked
package io.github.junitpry.internal.debug.stop;

import org.jspecify.annotations.NullMarked;
