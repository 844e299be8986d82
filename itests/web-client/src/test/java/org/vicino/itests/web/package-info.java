@NullMarked
package org.vicino.itests.web;

import org.jspecify.annotations.NullMarked;
