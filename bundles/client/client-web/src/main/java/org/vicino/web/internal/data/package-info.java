/** What the scripts post, and QR codes for them to draw. */
@NullMarked
package org.vicino.web.internal.data;

import org.jspecify.annotations.NullMarked;
