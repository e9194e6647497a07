/** Sees through the proxies of frameworks, by reflection and without loading what they stand for. */
@NullMarked
package io.github.junitpry.internal.java.proxy;

import org.jspecify.annotations.NullMarked;
