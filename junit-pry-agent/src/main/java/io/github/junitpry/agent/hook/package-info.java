/**
 * Hooks into methods of libraries and the JDK. Byte Buddy writes the hooks, and is loaded only when a hooked class is.
 */
@NullMarked
package io.github.junitpry.agent.hook;

import org.jspecify.annotations.NullMarked;
