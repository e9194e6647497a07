/** Adds the calls that feed the recorder to the project's code, and to the JDK's collections. */
@NullMarked
package io.github.junitpry.agent.weave;

import org.jspecify.annotations.NullMarked;
