/** Runs inside Maven and Surefire's fork, from a jar of its own, so it uses nothing else of junit-pry. */
@NullMarked
package io.github.junitpry.internal.project.maven;

import org.jspecify.annotations.NullMarked;
