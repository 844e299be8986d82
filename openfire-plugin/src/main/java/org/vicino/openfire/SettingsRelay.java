package org.vicino.openfire;

import java.util.HashMap;
import java.util.Map;
import org.jivesoftware.util.JiveGlobals;
import org.jivesoftware.util.PropertyEventListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vicino.api.VicinoException;
import org.vicino.api.server.ServiceProvider;
import org.vicino.host.FelixHost;

/** Makes each system property {@code vicino.NAME} of Openfire the service provider's setting {@code NAME}. */
final class SettingsRelay implements PropertyEventListener {
    private static final Logger LOG = LoggerFactory.getLogger(SettingsRelay.class);
    private static final String PREFIX = "vicino.";

    private final FelixHost host;
    private final String domain;

    SettingsRelay(FelixHost host, String domain) {
        this.host = host;
        this.domain = domain;
    }

    /** Reads all the properties afresh, so the order in which events arrive does not matter. */
    synchronized void relay() {
        Map<String, String> settings = new HashMap<>(Map.of("domains", domain));
        for (String name : JiveGlobals.getPropertyNames()) {
            String value = name.startsWith(PREFIX) ? JiveGlobals.getProperty(name) : null;
            if (value != null && !value.isBlank()) {
                settings.put(name.substring(PREFIX.length()), value);
            }
        }
        host.configure(ServiceProvider.PID, settings);
    }

    private void changed(String name) {
        // Deleting a property deletes those below it, with one event for all.
        if (name.startsWith(PREFIX) || PREFIX.startsWith(name)) {
            try {
                relay();
            } catch (VicinoException e) {
                LOG.error("The change of {} has no effect. {}", name, e.getMessage());
            }
        }
    }

    @Override
    public void propertySet(String name, Map<String, Object> parameters) {
        changed(name);
    }

    @Override
    public void propertyDeleted(String name, Map<String, Object> parameters) {
        changed(name);
    }

    @Override
    public void xmlPropertySet(String name, Map<String, Object> parameters) {}

    @Override
    public void xmlPropertyDeleted(String name, Map<String, Object> parameters) {}
}
