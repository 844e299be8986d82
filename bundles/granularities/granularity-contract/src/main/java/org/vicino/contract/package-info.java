/** The test that every granularity provider must pass. Extend {@link GranularityContract}. */
@NullMarked
package org.vicino.contract;

import org.jspecify.annotations.NullMarked;
