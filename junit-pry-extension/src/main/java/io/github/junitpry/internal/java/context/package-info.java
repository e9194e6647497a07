/** What an input may name besides its scope: imports, earlier declarations and the special locals. */
@NullMarked
package io.github.junitpry.internal.java.context;

import org.jspecify.annotations.NullMarked;
