/** The command {@code replay}: a recorded trace, with a real client for each mover. */
@NullMarked
package org.vicino.replay;

import org.jspecify.annotations.NullMarked;
