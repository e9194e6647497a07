/** The user's project as its build tool describes it: sources, class paths, compilers and the tests' JVM. */
@NullMarked
package io.github.junitpry.internal.project;

import org.jspecify.annotations.NullMarked;
