/** Decides when a JUnit test stops, and keeps JUnit's timeouts and results right around a stop. */
@NullMarked
package io.github.junitpry.internal.junit.platform;

import org.jspecify.annotations.NullMarked;
