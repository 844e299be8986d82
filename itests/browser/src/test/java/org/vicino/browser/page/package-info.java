@NullMarked
package org.vicino.browser.page;

import org.jspecify.annotations.NullMarked;
