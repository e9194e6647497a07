/** What can be told about a Maven build from its files. */
@NullMarked
package io.github.junitpry.internal.build;

import org.jspecify.annotations.NullMarked;
