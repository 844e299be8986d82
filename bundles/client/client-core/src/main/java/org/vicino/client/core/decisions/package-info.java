/** Checks, saves and delivers what the user decides. */
@NullMarked
package org.vicino.client.core.decisions;

import org.jspecify.annotations.NullMarked;
