/** Gets the agent into the JVM, at start-up or on demand, and puts its parts together. */
@NullMarked
package io.github.junitpry.agent.install;

import org.jspecify.annotations.NullMarked;
