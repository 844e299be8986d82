package org.vicino.api.server;

import org.osgi.annotation.versioning.ConsumerType;
import org.vicino.api.VicinoException;

/**
 * Registered by a host that wants to know how the start of a standalone server went. Without one, failures are only
 * logged. Either way the bundles keep trying, and may call these methods again, from any thread.
 */
@ConsumerType
public interface Startup {
    /** The database is open, or the XMPP server has accepted the component. */
    void ready();

    /** The database or the XMPP server cannot be used, and has not been so far. */
    void failed(VicinoException cause);
}
