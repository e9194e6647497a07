/** Hooks into other people's methods. Byte Buddy writes them, and is loaded only when a hooked class is. */
@NullMarked
package io.github.junitpry.agent.hook;

import org.jspecify.annotations.NullMarked;
