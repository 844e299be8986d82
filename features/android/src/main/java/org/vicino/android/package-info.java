/** The Android app: the page in a WebView, and a service that keeps to the schedule. */
@NullMarked
package org.vicino.android;

import org.jspecify.annotations.NullMarked;
