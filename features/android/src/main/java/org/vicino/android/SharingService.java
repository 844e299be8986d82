package org.vicino.android;

import android.app.Notification;
import android.app.Service;
import android.content.BroadcastReceiver;
import android.content.Context;
import android.content.Intent;
import android.content.IntentFilter;
import android.content.pm.ServiceInfo;
import android.location.LocationManager;
import android.net.ConnectivityManager;
import android.net.Network;
import android.os.Build;
import android.os.IBinder;
import org.jspecify.annotations.Nullable;

/** Keeps the process in the foreground while the user is signed in, and tells the client what changes on the phone. */
public final class SharingService extends Service {
    /** {@code FOREGROUND_SERVICE_TYPE_SPECIAL_USE}, which came with Android 14. */
    private static final int SPECIAL_USE = 1 << 30;

    private static final int ANDROID_14 = 34;

    private static volatile boolean running;

    private final BroadcastReceiver changes = new BroadcastReceiver() {
        @Override
        public void onReceive(Context context, Intent intent) {
            client().notices.followLock();
            client().background.execute(client()::refresh);
        }
    };

    private final ConnectivityManager.NetworkCallback networks = new ConnectivityManager.NetworkCallback() {
        private @Nullable Network last;

        @Override
        public void onAvailable(Network network) {
            if (last != null && !last.equals(network)) {
                client().networkChanged();
            }
            last = network;
        }

        @Override
        public void onLost(Network network) {
            client().networkChanged();
        }
    };

    static boolean isRunning() {
        return running;
    }

    static void start(Context context) {
        try {
            context.startForegroundService(new Intent(context, SharingService.class));
        } catch (IllegalStateException refused) {
            VicinoApp.client(context)
                    .notices
                    .trouble(
                            "Open Vicino", "Android did not let it start in the background, so your updates may stop.");
        }
    }

    /** The service stops itself: one that is stopped before it has reached the foreground would crash the app. */
    static void stop(Context context) {
        if (running) {
            start(context);
        }
    }

    @Override
    public void onCreate() {
        running = true;
        IntentFilter filter = new IntentFilter(LocationManager.MODE_CHANGED_ACTION);
        filter.addAction(Intent.ACTION_SCREEN_OFF);
        filter.addAction(Intent.ACTION_USER_PRESENT);
        registerReceiver(changes, filter);
        getSystemService(ConnectivityManager.class).registerDefaultNetworkCallback(networks);
    }

    /** This runs again whenever the user comes back to the app, perhaps with a new permission. */
    @Override
    public int onStartCommand(@Nullable Intent intent, int flags, int id) {
        Client client = client();
        if (!enterForeground(client.notices.lasting()) || !client.isWanted()) {
            stopSelf(id);
            return START_NOT_STICKY;
        }
        client.resume();
        client.locator.listen();
        client.background.execute(client::refresh);
        return START_STICKY;
    }

    @Override
    public void onDestroy() {
        running = false;
        unregisterReceiver(changes);
        getSystemService(ConnectivityManager.class).unregisterNetworkCallback(networks);
        client().locator.stopListening();
    }

    @Override
    public @Nullable IBinder onBind(Intent intent) {
        return null;
    }

    private boolean enterForeground(Notification notification) {
        try {
            try {
                startForeground(Notices.LASTING, notification, ServiceInfo.FOREGROUND_SERVICE_TYPE_LOCATION);
            } catch (SecurityException noLocation) {
                // Updates go on without a position, so that the server cannot tell.
                startForeground(
                        Notices.LASTING,
                        notification,
                        Build.VERSION.SDK_INT >= ANDROID_14 ? SPECIAL_USE : ServiceInfo.FOREGROUND_SERVICE_TYPE_NONE);
            }
            return true;
        } catch (IllegalStateException refused) {
            return false;
        }
    }

    private Client client() {
        return VicinoApp.client(this);
    }
}
