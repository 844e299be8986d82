/** A headless browser for tests of web pages. */
@NullMarked
package org.vicino.browser;

import org.jspecify.annotations.NullMarked;
