package org.vicino.api.client;

/** Whom a request is about. Those who are blocked are never among them. */
public enum Audience {
    /** Those whom the user shares with or has accepted. Nothing of a stranger's is fetched, parsed or evaluated. */
    ACCEPTED,
    /** Strangers too. They come last, and all of them share one small budget of time and memory. */
    ANYONE
}
