@NullMarked
package org.vicino.evaluation.quality;

import org.jspecify.annotations.NullMarked;
