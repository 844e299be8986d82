@NullMarked
package org.vicino.evaluation.baseline;

import org.jspecify.annotations.NullMarked;
