package org.vicino.api.location;

import org.osgi.annotation.versioning.ProviderType;

/** A source of fixes that is being followed, on a daemon thread of its own. */
@ProviderType
public interface Feed extends AutoCloseable {
    /** Stops following. No fix or note is delivered after this returns. It may be called more than once. */
    @Override
    void close();
}
