/** Finds classes and their source, and lists it. */
@NullMarked
package io.github.junitpry.internal.project.source;

import org.jspecify.annotations.NullMarked;
