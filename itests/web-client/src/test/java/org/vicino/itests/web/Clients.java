package org.vicino.itests.web;

import java.nio.file.Path;
import java.util.List;
import org.vicino.host.FelixHost;
import org.vicino.lab.Checkout;

/** The client's bundles, for users who need no page. */
final class Clients {
    private Clients() {}

    static FelixHost start(Path folder) {
        return FelixHost.start(folder, List.of(Checkout.clientBundles()), message -> {});
    }
}
