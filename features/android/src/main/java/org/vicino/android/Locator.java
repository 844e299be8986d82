package org.vicino.android;

import android.content.Context;
import android.location.Location;
import android.location.LocationListener;
import android.location.LocationManager;
import android.os.Bundle;
import android.os.HandlerThread;
import android.os.PowerManager;
import android.os.SystemClock;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;

/** Gives the session the platform's fixes as they come, on a thread of its own. Nothing that is sent waits for one. */
final class Locator implements LocationListener {
    /** As often whether the phone moves or not. An update then has a fix of at most half the usual interval. */
    private static final Duration PERIOD = Duration.ofMinutes(2);

    private final Context context;
    private final Clock clock;
    private final Runnable changed;
    private final HandlerThread thread = new HandlerThread("vicino-location");
    private volatile Optional<Session> session = Optional.empty();
    private volatile boolean tooRough;

    Locator(Context context, Clock clock, Runnable changed) {
        this.context = context;
        this.clock = clock;
        this.changed = changed;
        thread.start();
    }

    void feed(Optional<Session> next) {
        session = next;
        tooRough = false;
        listen();
    }

    /** An approximate location is off by kilometres, and would make near buddies far. It is not used. */
    synchronized void listen() {
        stopListening();
        if (session.isEmpty() || !Need.PRECISE.isMet(context)) {
            return;
        }
        for (String provider : List.of(LocationManager.NETWORK_PROVIDER, LocationManager.GPS_PROVIDER)) {
            if (manager().getAllProviders().contains(provider)) {
                try {
                    manager().requestLocationUpdates(provider, PERIOD.toMillis(), 0, this, thread.getLooper());
                    Optional.ofNullable(manager().getLastKnownLocation(provider))
                            .ifPresent(this::take);
                } catch (SecurityException revoked) {
                    // The page says so, once it has looked again.
                    changed.run();
                }
            }
        }
    }

    synchronized void stopListening() {
        manager().removeUpdates(this);
    }

    /** Whether the last fix was set aside as too inaccurate, and no other holds. */
    boolean isTooRough() {
        return tooRough && session.flatMap(Session::position).isEmpty();
    }

    /**
     * Doze stops the fixes, and ends as soon as the phone moves. While it lasts the last fix still holds, and buddies are
     * not to see its owner turn unknown. Under Battery Saver, though, a phone dozes also while it moves.
     */
    void holdStill() {
        PowerManager power = context.getSystemService(PowerManager.class);
        if (power.isDeviceIdleMode() && !power.isPowerSaveMode() && Need.LOCATION_ON.isMet(context)) {
            session.ifPresent(present -> present.position()
                    .ifPresent(last -> move(present, new Fix(last.position(), clock.instant(), last.accuracy()))));
        }
    }

    @Override
    public void onLocationChanged(Location location) {
        take(location);
        changed.run();
    }

    /** Android 10 has no default for this, nor for the next two. */
    @Override
    @SuppressWarnings("deprecation")
    public void onStatusChanged(String provider, int status, Bundle extras) {}

    @Override
    public void onProviderEnabled(String provider) {
        changed.run();
    }

    @Override
    public void onProviderDisabled(String provider) {
        changed.run();
    }

    private void take(Location location) {
        // The receiver's clock may differ from the phone's, so only the fix's age is used.
        Instant time = clock.instant()
                .minusNanos(Math.max(0, SystemClock.elapsedRealtimeNanos() - location.getElapsedRealtimeNanos()));
        Fix fix = new Fix(
                new Position(location.getLatitude(), location.getLongitude()),
                time,
                location.getAccuracy() > 0 ? OptionalDouble.of(location.getAccuracy()) : OptionalDouble.empty());
        session.filter(present ->
                        present.position().filter(last -> outweighs(last, fix)).isEmpty())
                .ifPresent(present -> move(present, fix));
    }

    /** A rough fix from the network must not replace a good one from the satellites of the same round. */
    private static boolean outweighs(Fix last, Fix next) {
        return Duration.between(last.time(), next.time()).compareTo(PERIOD) < 0
                && last.accuracy().isPresent()
                && next.accuracy().orElse(0) > 2 * last.accuracy().getAsDouble();
    }

    private void move(Session present, Fix fix) {
        try {
            present.moveTo(fix);
            tooRough = false;
        } catch (VicinoException setAside) {
            tooRough = true;
        }
    }

    private LocationManager manager() {
        return context.getSystemService(LocationManager.class);
    }
}
