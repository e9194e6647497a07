/** Words the failures of a whole run, for a build's log and as data. */
@NullMarked
package io.github.junitpry.internal.prompt.report;

import org.jspecify.annotations.NullMarked;
