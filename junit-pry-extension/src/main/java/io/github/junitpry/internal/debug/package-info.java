/** The debugger as a front end sees it. It answers in plain values, and has no screen. */
@NullMarked
package io.github.junitpry.internal.debug;

import org.jspecify.annotations.NullMarked;
