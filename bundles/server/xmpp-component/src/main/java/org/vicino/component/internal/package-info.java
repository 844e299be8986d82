@NullMarked
package org.vicino.component.internal;

import org.jspecify.annotations.NullMarked;
