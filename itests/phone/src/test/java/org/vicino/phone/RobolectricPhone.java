package org.vicino.phone;

import static org.robolectric.Shadows.shadowOf;

import android.app.Activity;
import android.app.AlarmManager;
import android.app.Application;
import android.app.KeyguardManager;
import android.app.Notification;
import android.app.NotificationManager;
import android.app.PendingIntent;
import android.content.Intent;
import android.location.Location;
import android.location.LocationManager;
import android.net.ConnectivityManager;
import android.net.Uri;
import android.os.Looper;
import android.os.PowerManager;
import android.view.ViewGroup;
import android.webkit.WebResourceRequest;
import android.webkit.WebResourceResponse;
import android.webkit.WebView;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robolectric.Robolectric;
import org.robolectric.RuntimeEnvironment;
import org.robolectric.android.controller.ActivityController;
import org.robolectric.android.controller.ServiceController;
import org.robolectric.shadows.ShadowActivity;
import org.robolectric.shadows.ShadowAlarmManager;
import org.robolectric.shadows.ShadowLooper;
import org.robolectric.shadows.ShadowNetwork;
import org.robolectric.util.ReflectionHelpers;
import org.vicino.android.PageActivity;
import org.vicino.android.SharingService;
import org.vicino.android.Wakeup;

/** Plays the system around the app. All of it runs on the main thread. */
final class RobolectricPhone implements Phone {
    private final Application app = RuntimeEnvironment.getApplication();
    private ActivityController<PageActivity> activity;
    private ServiceController<SharingService> service;
    private long fixes;
    private int networks = 100;

    RobolectricPhone() {
        switchLocation(true);
        shadowOf(system(LocationManager.class)).setProviderEnabled(LocationManager.GPS_PROVIDER, true);
    }

    /** Runs the main thread's work, and starts and stops the service as the app asks. */
    void idle() {
        shadowOf(Looper.getMainLooper()).idle();
        for (Intent start; (start = shadowOf(app).getNextStartedService()) != null; ) {
            service = service == null
                    ? Robolectric.buildService(SharingService.class, start).create()
                    : service;
            service.startCommand(0, 0);
            if (shadowOf(service.get()).isStoppedBySelf()) {
                service.destroy();
                service = null;
            }
        }
    }

    @Override
    public void launch(String link) {
        Intent intent = link.isEmpty()
                ? new Intent(Intent.ACTION_MAIN).addCategory(Intent.CATEGORY_LAUNCHER)
                : new Intent(Intent.ACTION_VIEW, Uri.parse(link)).addCategory(Intent.CATEGORY_BROWSABLE);
        if (app.getPackageManager().queryIntentActivities(intent, 0).isEmpty()) {
            throw new IllegalStateException("The manifest does not take " + intent);
        }
        if (activity == null) {
            activity = Robolectric.buildActivity(PageActivity.class, intent).setup();
        } else {
            activity.pause().newIntent(intent).resume();
        }
    }

    @Override
    public void post(String message) {
        Object port = shadowOf(webView()).getJavascriptInterface("vicinoApp");
        try {
            port.getClass().getMethod("postMessage", String.class).invoke(port, message);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public List<String> replies() {
        List<String> all = new ArrayList<>();
        Platform.Web.POSTED.drainTo(all);
        return all;
    }

    @Override
    public Page fetch(String url) {
        WebResourceResponse response = shadowOf(webView())
                .getWebViewClient()
                .shouldInterceptRequest(webView(), (WebResourceRequest) Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {WebResourceRequest.class},
                        (proxy, method, with) -> Uri.parse(url)));
        try {
            return new Page(
                    response.getStatusCode(),
                    response.getResponseHeaders(),
                    response.getMimeType(),
                    Base64.getEncoder().encodeToString(response.getData().readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void allow(String permissions) {
        Stream.of(permissions.split(" ", -1))
                .forEach(name -> shadowOf(app).grantPermissions("android.permission." + name));
        if (permissions.contains("BATTERY")) {
            shadowOf(system(PowerManager.class)).setIgnoringBatteryOptimizations(app.getPackageName(), true);
        }
        if (activity != null) {
            // The dialog has been answered.
            ReflectionHelpers.setField(activity.get(), "mHasCurrentPermissionsRequest", false);
            activity.pause().resume();
        }
    }

    @Override
    public String lastDialog() {
        if (lastStarted() == null) {
            return "";
        }
        Intent last = lastStarted().intent;
        String[] permissions = last.getStringArrayExtra("android.content.pm.extra.REQUEST_PERMISSIONS_NAMES");
        return permissions == null ? last.getAction() : String.join(" ", permissions);
    }

    @Override
    public void saveTo(String path) {
        Uri uri = Uri.parse("content://documents/" + path.hashCode());
        shadowOf(app.getContentResolver()).registerOutputStreamSupplier(uri, () -> {
            try {
                return new FileOutputStream(path);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        shadowOf(activity.get()).receiveResult(lastStarted().intent, Activity.RESULT_OK, new Intent().setData(uri));
    }

    @Override
    public boolean back(int earlierViews) {
        int before = shadowOf(webView()).getGoBackInvocations();
        IntStream.range(0, earlierViews).forEach(view -> shadowOf(webView()).pushEntryToHistory("view " + view));
        activity.get().onBackPressed();
        return shadowOf(webView()).getGoBackInvocations() > before
                && !activity.get().isFinishing();
    }

    @Override
    public void switchLocation(boolean on) {
        shadowOf(system(LocationManager.class)).setLocationEnabled(on);
    }

    @Override
    public void fix(double latitude, double longitude, double accuracy) {
        Location fix = new Location(LocationManager.GPS_PROVIDER);
        fix.setLatitude(latitude);
        fix.setLongitude(longitude);
        fix.setAccuracy((float) accuracy);
        fix.setElapsedRealtimeNanos(Duration.ofMinutes(2 * ++fixes).toNanos());
        shadowOf(system(LocationManager.class)).simulateLocation(fix);
        ShadowLooper.getAllLoopers().forEach(looper -> shadowOf(looper).idle());
    }

    @Override
    public void setDozing(boolean on) {
        shadowOf(system(PowerManager.class)).setIsDeviceIdleMode(on);
    }

    @Override
    public void setLocked(boolean on) {
        shadowOf(system(KeyguardManager.class)).setKeyguardLocked(on);
        if (activity != null) {
            if (on) {
                activity.pause().stop();
            } else {
                activity.restart().resume();
            }
        }
        app.sendBroadcast(new Intent(on ? Intent.ACTION_SCREEN_OFF : Intent.ACTION_USER_PRESENT));
    }

    @Override
    public void changeNetwork() {
        for (ConnectivityManager.NetworkCallback callback :
                shadowOf(system(ConnectivityManager.class)).getNetworkCallbacks()) {
            callback.onLost(ShadowNetwork.newInstance(networks));
            callback.onAvailable(ShadowNetwork.newInstance(++networks));
        }
    }

    @Override
    public void broadcast(String action) {
        Intent intent = new Intent(action).setPackage(app.getPackageName());
        app.sendBroadcast(action.startsWith("android.") ? intent : intent.setClass(app, Wakeup.class));
    }

    @Override
    public Alarm alarm() {
        do {
            LockSupport.parkNanos(2_000_000);
            // Only work that had ended before the main thread's turn is sure to have set the next alarm.
            List<PowerManager.WakeLock> ended = Platform.Power.FOR_WORK.stream()
                    .filter(lock -> !lock.isHeld())
                    .toList();
            idle();
            Platform.Power.FOR_WORK.removeAll(ended);
        } while (!Platform.Power.FOR_WORK.isEmpty());
        ShadowAlarmManager.ScheduledAlarm next =
                shadowOf(system(AlarmManager.class)).peekNextScheduledAlarm();
        return next == null
                ? null
                : new Alarm(
                        next.getTriggerAtMs(),
                        next.getType() == AlarmManager.RTC_WAKEUP
                                && next.isAllowWhileIdle()
                                && next.getWindowLengthMs() == ShadowAlarmManager.WINDOW_EXACT);
    }

    @Override
    public void ring() {
        ShadowAlarmManager alarms = shadowOf(system(AlarmManager.class));
        alarms.fireAlarm(alarms.peekNextScheduledAlarm());
    }

    @Override
    public List<Note> notes() {
        return notifications()
                .map(each -> new Note(
                        String.valueOf(each.extras.get(Notification.EXTRA_TITLE)),
                        String.valueOf(each.extras.get(Notification.EXTRA_TEXT)),
                        (each.flags & Notification.FLAG_ONGOING_EVENT) != 0,
                        each.visibility,
                        buttons(each).map(button -> button.title.toString()).toList()))
                .toList();
    }

    @Override
    public void press(String label) {
        try {
            notifications()
                    .flatMap(RobolectricPhone::buttons)
                    .filter(button -> label.contentEquals(button.title))
                    .findFirst()
                    .orElseThrow()
                    .actionIntent
                    .send();
        } catch (PendingIntent.CanceledException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public boolean isInForeground() {
        return service != null && shadowOf(service.get()).isLastForegroundNotificationAttached();
    }

    @Override
    public void publishSrv(int port) {
        Platform.Dns.port = port;
    }

    private ShadowActivity.IntentForResult lastStarted() {
        return shadowOf(activity.get()).peekNextStartedActivityForResult();
    }

    private Stream<Notification> notifications() {
        return shadowOf(system(NotificationManager.class)).getAllNotifications().stream();
    }

    private static Stream<Notification.Action> buttons(Notification notification) {
        return Stream.ofNullable(notification.actions).flatMap(Stream::of);
    }

    private WebView webView() {
        return (WebView) ((ViewGroup) activity.get()
                        .<ViewGroup>findViewById(android.R.id.content)
                        .getChildAt(0))
                .getChildAt(0);
    }

    private <T> T system(Class<T> type) {
        return app.getSystemService(type);
    }
}
