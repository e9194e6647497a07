/** Runs a JVM's failed tests once more, recorded and unseen, and prints why they failed. */
@NullMarked
package io.github.junitpry.internal.junit.explain;

import org.jspecify.annotations.NullMarked;
