/** What names mean at a place in a running program: a frame, or an object entered with {@code cd}. */
@NullMarked
package io.github.junitpry.internal.java.scope;

import org.jspecify.annotations.NullMarked;
