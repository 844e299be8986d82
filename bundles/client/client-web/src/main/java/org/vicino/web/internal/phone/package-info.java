/** The endpoint for the OwnTracks apps. */
@NullMarked
package org.vicino.web.internal.phone;

import org.jspecify.annotations.NullMarked;
