/** The failures of a whole run as values that can be kept and printed in a public log. */
@NullMarked
package io.github.junitpry.internal.debug.report;

import org.jspecify.annotations.NullMarked;
