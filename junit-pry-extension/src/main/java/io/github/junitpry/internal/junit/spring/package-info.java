/** The contexts that Spring's test framework keeps between tests. */
@NullMarked
package io.github.junitpry.internal.junit.spring;

import org.jspecify.annotations.NullMarked;
