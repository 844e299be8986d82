@NullMarked
package org.vicino.evaluation.report;

import org.jspecify.annotations.NullMarked;
