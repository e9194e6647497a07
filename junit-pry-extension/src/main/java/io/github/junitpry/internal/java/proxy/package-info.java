/** Unwraps the proxies of frameworks, by reflection and without loading their lazy targets. */
@NullMarked
package io.github.junitpry.internal.java.proxy;

import org.jspecify.annotations.NullMarked;
