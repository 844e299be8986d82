@NullMarked
package org.vicino.provider.internal;

import org.jspecify.annotations.NullMarked;
