@NullMarked
package org.vicino.evaluation.product;

import org.jspecify.annotations.NullMarked;
