/** The page in a WebView, for the Android app. The bundle does not export it. */
@NullMarked
package org.vicino.web.bridge;

import org.jspecify.annotations.NullMarked;
