@NullMarked
package org.vicino.example.client;

import org.jspecify.annotations.NullMarked;
