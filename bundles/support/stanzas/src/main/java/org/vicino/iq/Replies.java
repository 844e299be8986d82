package org.vicino.iq;

/** Makes the replies to one request, in a host's own type of stanza. */
public interface Replies<T> {
    T empty();

    /** Throws a runtime exception if the text is not one XML element. */
    T result(String child);

    /** An IQ of type set from the service to a client's full address. */
    T notice(String client, String child);

    /** An error in the terms of RFC 6120, section 8.3. It must not quote the request. */
    T error(String condition, String type, String text);
}
