/** Names, selects and reruns the tests of each engine of the JUnit Platform. */
@NullMarked
package io.github.junitpry.internal.junit.engine;

import org.jspecify.annotations.NullMarked;
