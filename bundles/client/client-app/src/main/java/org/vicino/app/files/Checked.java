package org.vicino.app.files;

/** A record that is read from a file. Android has no records, so there Gson fills one in without its constructor. */
public interface Checked {
    /** The same values, passed through the constructors that check them. */
    Object checked();
}
