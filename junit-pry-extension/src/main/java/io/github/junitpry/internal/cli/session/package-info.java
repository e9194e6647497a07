/** A test that is debugged on behalf of an editor or an agent: started or attached to, and asked in the protocol's {@code data} mode. */
@NullMarked
package io.github.junitpry.internal.cli.session;

import org.jspecify.annotations.NullMarked;
