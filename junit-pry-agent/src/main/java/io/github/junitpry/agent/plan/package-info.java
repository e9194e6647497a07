/** Decides where a method's probes go, and what each can see. It emits nothing. */
@NullMarked
package io.github.junitpry.agent.plan;

import org.jspecify.annotations.NullMarked;
