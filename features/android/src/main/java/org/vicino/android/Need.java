package org.vicino.android;

import android.Manifest;
import android.app.NotificationManager;
import android.content.Context;
import android.content.Intent;
import android.content.pm.PackageManager;
import android.location.LocationManager;
import android.net.Uri;
import android.os.Build;
import android.os.PowerManager;
import android.provider.Settings;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the app needs of the phone, in the order in which the page explains it and asks for it. */
enum Need {
    LOCATION(
            "Vicino needs your location",
            "It works out your region on this phone. Your position goes to no server and no buddy. Until then, every answer is unknown.",
            "Allow location"),
    PRECISE(
            "Your location is only approximate",
            "That can be off by kilometres, so Vicino does not use it, and every answer is unknown. Buddies learn no more than the region that you chose.",
            "Allow precise location"),
    LOCATION_ON(
            "Location is turned off", "Without it, you and your buddies become unknown to each other.", "Turn it on"),
    BATTERY_SAVER(
            "Battery Saver stops your location",
            "While it is on and the screen is off, the phone gives no position, and you become unknown.",
            "Battery Saver settings"),
    GOOD_FIX(
            "The phone cannot tell where you are",
            "Its last fix was too rough to use, so every answer is unknown. Go near a window, or let it use Wi-Fi to find you.",
            "Location settings"),
    EXACT_SLOTS(
            "The server can tell when you are not moving",
            "To save power, Android delays an app only while the phone is not moving. Late updates then show the server when you rest and when you move, though not where. Vicino wakes about 30 times an hour.",
            "Let it run on time"),
    NOTIFICATIONS(
            "Alerts cannot reach you",
            "Notifications say when a buddy is near, and show that you are sharing. They name nobody on the lock screen.",
            "Allow notifications"),
    BACKGROUND(
            "After a restart you would be unknown",
            "When the phone or the app restarts, Android gives it your location again only if you choose “Allow all the time”, or open the app.",
            "Allow all the time");

    private static final int ANDROID_13 = 33;

    private final String title;
    private final String why;
    private final String remedy;

    /** As the page shows it. */
    record View(String name, String title, String why, String remedy) {}

    Need(String title, String why, String remedy) {
        this.title = title;
        this.why = why;
        this.remedy = remedy;
    }

    /** Of those that concern the location, one builds on the other. */
    static List<Need> unmet(Context context, boolean tooRough) {
        Optional<Need> location = Stream.of(LOCATION, PRECISE, LOCATION_ON, BATTERY_SAVER)
                .filter(need -> !need.isMet(context))
                .findFirst()
                .or(() -> Optional.of(GOOD_FIX).filter(any -> tooRough));
        return Stream.concat(
                        location.stream(),
                        Stream.of(EXACT_SLOTS, NOTIFICATIONS, BACKGROUND)
                                .filter(need -> !need.isMet(context) && (need != BACKGROUND || PRECISE.isMet(context))))
                .toList();
    }

    View view() {
        return new View(name(), title, why, remedy);
    }

    boolean isMet(Context context) {
        return switch (this) {
            case LOCATION -> PRECISE.isMet(context) || holds(context, Manifest.permission.ACCESS_COARSE_LOCATION);
            case PRECISE -> holds(context, Manifest.permission.ACCESS_FINE_LOCATION);
            case LOCATION_ON, GOOD_FIX ->
                context.getSystemService(LocationManager.class).isLocationEnabled();
            case BATTERY_SAVER ->
                Set.of(PowerManager.LOCATION_MODE_NO_CHANGE, PowerManager.LOCATION_MODE_FOREGROUND_ONLY)
                        .contains(context.getSystemService(PowerManager.class).getLocationPowerSaveMode());
            // The exemption also allows exact alarms, and lifts their quota in Doze.
            case EXACT_SLOTS ->
                context.getSystemService(PowerManager.class).isIgnoringBatteryOptimizations(context.getPackageName());
            case NOTIFICATIONS ->
                context.getSystemService(NotificationManager.class).areNotificationsEnabled();
            case BACKGROUND -> holds(context, Manifest.permission.ACCESS_BACKGROUND_LOCATION);
        };
    }

    /** Those to ask for. If there are none, or Android no longer asks, the remedy is in the {@link #settings}. */
    List<String> permissions() {
        return switch (this) {
            case LOCATION, PRECISE ->
                List.of(Manifest.permission.ACCESS_FINE_LOCATION, Manifest.permission.ACCESS_COARSE_LOCATION);
            case BACKGROUND -> List.of(Manifest.permission.ACCESS_BACKGROUND_LOCATION);
            case NOTIFICATIONS ->
                Build.VERSION.SDK_INT >= ANDROID_13 ? List.of("android.permission.POST_NOTIFICATIONS") : List.of();
            default -> List.of();
        };
    }

    Intent settings(Context context) {
        Uri app = Uri.fromParts("package", context.getPackageName(), null);
        return switch (this) {
            case LOCATION_ON, GOOD_FIX -> new Intent(Settings.ACTION_LOCATION_SOURCE_SETTINGS);
            case BATTERY_SAVER -> new Intent(Settings.ACTION_BATTERY_SAVER_SETTINGS);
            case EXACT_SLOTS -> new Intent(Settings.ACTION_REQUEST_IGNORE_BATTERY_OPTIMIZATIONS, app);
            default -> new Intent(Settings.ACTION_APPLICATION_DETAILS_SETTINGS, app);
        };
    }

    private static boolean holds(Context context, String permission) {
        return context.checkSelfPermission(permission) == PackageManager.PERMISSION_GRANTED;
    }
}
