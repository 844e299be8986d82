package org.vicino.android;

import android.app.Application;
import android.content.Context;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** The process. It has one {@link Client}, which its activity, service and receiver share. */
public class VicinoApp extends Application {
    private @Nullable Client client;

    static Client client(Context context) {
        return ((VicinoApp) context.getApplicationContext()).client();
    }

    /** The time of the schedule and of the alarms. */
    protected Clock clock() {
        return Clock.systemUTC();
    }

    private synchronized Client client() {
        if (client == null) {
            client = new Client(this, clock());
        }
        return client;
    }
}
