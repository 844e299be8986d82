/** Vicino's pages in Openfire's admin console. They use only API that Openfire 4.2 and 5 both have. */
@NullMarked
package org.vicino.openfire.console;

import org.jspecify.annotations.NullMarked;
