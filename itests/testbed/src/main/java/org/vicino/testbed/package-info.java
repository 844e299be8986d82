/** What the tests of the whole system share, beside the sandboxes that the tools use too. */
@NullMarked
package org.vicino.testbed;

import org.jspecify.annotations.NullMarked;
