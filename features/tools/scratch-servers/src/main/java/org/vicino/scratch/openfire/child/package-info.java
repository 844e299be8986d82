/**
 * What runs inside Openfire's JVM; not for users of the test bed. It is compiled against Openfire 4.2.0 and may use
 * only API that Openfire 5 still has.
 */
@NullMarked
package org.vicino.scratch.openfire.child;

import org.jspecify.annotations.NullMarked;
