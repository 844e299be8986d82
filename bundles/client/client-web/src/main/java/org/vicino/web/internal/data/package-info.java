/** JSON as it is read, written and stored. */
@NullMarked
package org.vicino.web.internal.data;

import org.jspecify.annotations.NullMarked;
