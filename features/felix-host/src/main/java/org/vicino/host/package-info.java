/** Embeds Felix in a program that is not itself an OSGi bundle. */
@NullMarked
package org.vicino.host;

import org.jspecify.annotations.NullMarked;
