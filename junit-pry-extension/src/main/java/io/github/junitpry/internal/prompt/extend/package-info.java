/** What users registered through the API. It must stay cheap to load: tests call it with no stop. */
@NullMarked
package io.github.junitpry.internal.prompt.extend;

import org.jspecify.annotations.NullMarked;
