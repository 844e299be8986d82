package org.vicino.app;

import java.net.URI;
import java.util.OptionalInt;

/** Serves the page of an app that the caller owns. Registered as a service by {@code client-web}. */
public interface Pages {
    /**
     * Starts to serve. Call it before anyone signs in.
     *
     * @param port as in {@link org.vicino.api.web.WebClient#serve}
     */
    Page serve(App app, OptionalInt port);

    /** Closing it leaves the app open. */
    interface Page extends AutoCloseable {
        URI link();

        @Override
        void close();
    }
}
