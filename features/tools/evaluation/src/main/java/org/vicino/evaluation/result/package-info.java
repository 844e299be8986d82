@NullMarked
package org.vicino.evaluation.result;

import org.jspecify.annotations.NullMarked;
