/** Threads, timers and waits that leave the test alone. */
@NullMarked
package io.github.junitpry.internal.base.thread;

import org.jspecify.annotations.NullMarked;
