/** Lets an experiment decide what the JDK leaves open: orders of iteration, the time, defaults and random numbers. */
@NullMarked
package io.github.junitpry.agent.vary;

import org.jspecify.annotations.NullMarked;
