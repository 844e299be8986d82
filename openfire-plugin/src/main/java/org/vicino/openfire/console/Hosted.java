package org.vicino.openfire.console;

import org.vicino.host.FelixHost;

/** What the pages need of the plugin. Openfire creates the servlets, so they look for the plugin that has this. */
public interface Hosted {
    /**
     * The running host.
     *
     * @throws org.vicino.api.VicinoException with the reason, if there is none
     */
    FelixHost host();
}
