/** Reaches private members of any class without opening the JDK to the user's code. */
@NullMarked
package io.github.junitpry.agent.access;

import org.jspecify.annotations.NullMarked;
