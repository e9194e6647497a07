/** Threads, timers and waits that do not disturb the test. */
@NullMarked
package io.github.junitpry.internal.base.thread;

import org.jspecify.annotations.NullMarked;
