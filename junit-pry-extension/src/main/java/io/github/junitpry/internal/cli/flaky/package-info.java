/** {@code pry flaky}: looks for two runs of a test that differ in one thing, of which one passes and one fails. */
@NullMarked
package io.github.junitpry.internal.cli.flaky;

import org.jspecify.annotations.NullMarked;
