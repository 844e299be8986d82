package org.vicino.text;

/** How to read a date such as 01/02/2024. A date that starts with a four-digit year needs no order. */
public enum DateOrder {
    /** The day comes first: 1 February. */
    DMY,
    /** The month comes first: 2 January. */
    MDY
}
