/** What a method's bytecode says without running it: its instructions, its branches and what each branch can skip. */
@NullMarked
package io.github.junitpry.internal.debug.analysis.code;

import org.jspecify.annotations.NullMarked;
