package org.vicino.api.keys;

import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.Terms;

/**
 * The keys of one sender, generation and interval.
 *
 * @param context names those three, and is authenticated with the report
 */
public record IntervalKeys(Terms terms, Secret sealKey, Secret hashKey, Bytes context) {}
