/** The page: what it shows, and what the user can do on it. */
@NullMarked
package org.vicino.web.internal;

import org.jspecify.annotations.NullMarked;
