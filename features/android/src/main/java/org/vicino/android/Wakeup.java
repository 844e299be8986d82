package org.vicino.android;

import android.app.PendingIntent;
import android.content.BroadcastReceiver;
import android.content.Context;
import android.content.Intent;

/** Hears the alarm and the Pause button, and that the phone has started, updated the app or set its clock. */
public final class Wakeup extends BroadcastReceiver {
    static final String ALARM = "org.vicino.ALARM";
    static final String PAUSE = "org.vicino.PAUSE";

    static PendingIntent intent(Context context, String action) {
        return PendingIntent.getBroadcast(
                context,
                0,
                new Intent(action, null, context, Wakeup.class).addFlags(Intent.FLAG_RECEIVER_FOREGROUND),
                PendingIntent.FLAG_IMMUTABLE);
    }

    @Override
    public void onReceive(Context context, Intent intent) {
        Client client = VicinoApp.client(context);
        if (!client.isWanted()) {
            return;
        }
        if (!SharingService.isRunning()) {
            SharingService.start(context);
        }
        client.resume();
        if (PAUSE.equals(intent.getAction())) {
            client.pause();
        } else if (ALARM.equals(intent.getAction())) {
            client.alarms.ring();
        } else {
            // A mobile network may set the clock as the phone joins it, so this must not lead to a login.
            client.alarms.dueSooner();
        }
    }
}
