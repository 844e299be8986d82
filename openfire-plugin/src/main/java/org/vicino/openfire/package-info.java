/** Hosts the service provider in Openfire, through API that versions 4.2 and 5.1 both have. */
@NullMarked
package org.vicino.openfire;

import org.jspecify.annotations.NullMarked;
