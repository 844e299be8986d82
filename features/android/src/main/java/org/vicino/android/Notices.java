package org.vicino.android;

import android.app.KeyguardManager;
import android.app.Notification;
import android.app.NotificationChannel;
import android.app.NotificationManager;
import android.app.PendingIntent;
import android.content.Context;
import android.content.Intent;
import android.graphics.drawable.Icon;
import android.os.PowerManager;
import android.service.notification.StatusBarNotification;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.client.Alert;
import org.vicino.app.Event;
import org.vicino.app.status.Summary;

/**
 * The notifications. By default Android shows even a private one in full on the lock screen. So one that names a buddy is
 * secret, and while the phone is locked a nameless one stands in its place.
 */
final class Notices {
    static final int LASTING = 1;
    private static final int NEWS = 2;
    private static final int TROUBLE = 3;
    private static final Lasting STARTING = new Lasting("Starting", "Buddies get no updates yet", false);
    private static final String STATUS = "status";
    private static final String ALERTS = "alerts";

    private final Context context;
    private final NotificationManager manager;
    private final Map<String, Wording> posted = new HashMap<>();
    private Lasting lasting = STARTING;

    private record Lasting(String title, String detail, boolean canPause) {}

    private record Wording(String named, String nameless) {}

    Notices(Context context) {
        this.context = context;
        this.manager = context.getSystemService(NotificationManager.class);
        manager.createNotificationChannels(List.of(
                new NotificationChannel(STATUS, "Whether you are sharing", NotificationManager.IMPORTANCE_LOW),
                new NotificationChannel(ALERTS, "Alerts, requests and messages", NotificationManager.IMPORTANCE_HIGH)));
    }

    synchronized Notification lasting() {
        Notification.Builder builder = builder(STATUS, lasting.title())
                .setContentText(lasting.detail())
                .setOngoing(true)
                .setShowWhen(false);
        if (lasting.canPause()) {
            builder.addAction(
                    new Notification.Action.Builder(icon(), "Pause", Wakeup.intent(context, Wakeup.PAUSE)).build());
        }
        return builder.build();
    }

    /** What the phone lacks takes the place of a detail that would only say that all is well, or that there is no fix. */
    synchronized void status(Summary summary, List<Need> needs) {
        Summary.State state = summary.state();
        boolean tellsNeed = !needs.isEmpty()
                && (state == Summary.State.SHARING || (state == Summary.State.NO_POSITION && summary.answered() == 0));
        Lasting now = new Lasting(
                summary.title(),
                tellsNeed ? needs.get(0).view().title() : summary.detail(),
                state != Summary.State.PAUSING && state != Summary.State.PAUSED);
        if (!now.equals(lasting)) {
            lasting = now;
            manager.notify(LASTING, lasting());
        }
    }

    void alert(Alert alert) {
        String what = alert.change() == Alert.Change.CAME_NEAR ? " is near" : " has left";
        tell("alert " + alert.buddy(), alert.buddy() + what, "A buddy" + what);
    }

    void message(Address sender) {
        tell("chat " + sender, "New message from " + sender, "New message");
    }

    /** Any stranger can make a request, so all of them share one notification, which sounds once. */
    synchronized void requests(Event.Requested requested) {
        List<Address> all = requested.all();
        if (all.isEmpty()) {
            manager.cancel("requests", NEWS);
        } else if (!requested.fresh().isEmpty()) {
            Wording wording = new Wording(
                    all.size() == 1 ? "A request from " + all.get(0) : all.size() + " requests", "A new request");
            posted.put("requests", wording);
            post("requests", wording, true);
        }
    }

    void trouble(String title, String detail) {
        manager.notify(
                TROUBLE,
                builder(ALERTS, title)
                        .setContentText(detail)
                        .setOnlyAlertOnce(true)
                        .setAutoCancel(true)
                        .build());
    }

    void clearTrouble() {
        manager.cancel(TROUBLE);
    }

    /** The phone has been locked or unlocked. */
    synchronized void followLock() {
        posted.keySet()
                .retainAll(Stream.of(manager.getActiveNotifications())
                        .map(StatusBarNotification::getTag)
                        .collect(Collectors.toSet()));
        posted.forEach((tag, wording) -> post(tag, wording, true));
    }

    synchronized void clear() {
        posted.clear();
        lasting = STARTING;
        manager.cancelAll();
    }

    private synchronized void tell(String tag, String named, String nameless) {
        Wording wording = new Wording(named, nameless);
        posted.put(tag, wording);
        post(tag, wording, false);
    }

    private void post(String tag, Wording wording, boolean once) {
        boolean locked = context.getSystemService(KeyguardManager.class).isKeyguardLocked()
                || !context.getSystemService(PowerManager.class).isInteractive();
        manager.notify(
                tag,
                NEWS,
                builder(ALERTS, locked ? wording.nameless() : wording.named())
                        .setVisibility(locked ? Notification.VISIBILITY_PRIVATE : Notification.VISIBILITY_SECRET)
                        .setOnlyAlertOnce(once)
                        .setAutoCancel(true)
                        .build());
    }

    private Notification.Builder builder(String channel, String title) {
        return new Notification.Builder(context, channel)
                .setSmallIcon(icon())
                .setContentTitle(title)
                .setContentIntent(PendingIntent.getActivity(
                        context, 0, new Intent(context, PageActivity.class), PendingIntent.FLAG_IMMUTABLE));
    }

    private Icon icon() {
        return Icon.createWithResource(
                context, context.getResources().getIdentifier("status", "drawable", context.getPackageName()));
    }
}
