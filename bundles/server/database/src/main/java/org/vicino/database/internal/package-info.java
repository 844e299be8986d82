@NullMarked
package org.vicino.database.internal;

import org.jspecify.annotations.NullMarked;
