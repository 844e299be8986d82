package org.vicino.android;

import android.app.AlarmManager;
import android.app.PendingIntent;
import android.content.Context;
import android.os.Handler;
import android.os.Looper;
import android.os.PowerManager;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.vicino.client.core.host.Recurring;
import org.vicino.client.plain.Sleeper;

/**
 * Runs the schedule by exact alarms, and lets the phone sleep in between. When it wakes follows from the schedule alone,
 * never from a fix. Its state belongs to the main thread.
 */
final class Alarms implements Sleeper {
    /** Android puts off an alarm that is less than 5 s away, so for a wait as short as this the phone stays awake. */
    private static final Duration SHORT_WAIT = Duration.ofSeconds(10);

    /** For what follows the work: alerts, and their notifications. */
    private static final Duration LINGER = Duration.ofSeconds(2);

    private static final Duration LONGEST_WORK = Duration.ofMinutes(2);

    private final Context context;
    private final Clock clock;
    private final Runnable afterWork;
    private final Handler main = new Handler(Looper.getMainLooper());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final PowerManager.WakeLock waiting;
    private final PowerManager.WakeLock overrunning;
    private final Runnable ring = this::ring;
    private final Set<Recurring> busy = new HashSet<>();
    private List<Recurring> schedule = List.of();
    private volatile Runnable abandonConnection = () -> {};

    Alarms(Context context, Clock clock, Runnable afterWork) {
        this.context = context;
        this.clock = clock;
        this.afterWork = afterWork;
        this.waiting = newLock("vicino:wait");
        this.overrunning = newLock("vicino:overrun");
    }

    @Override
    public void keep(List<Recurring> parts, Runnable abandon) {
        abandonConnection = abandon;
        onMain(() -> {
            schedule = parts;
            ring();
        });
    }

    @Override
    public void dueSooner() {
        onMain(this::plan);
    }

    @Override
    public void forget() {
        onMain(() -> {
            schedule = List.of();
            main.removeCallbacks(ring);
            alarmManager().cancel(Wakeup.intent(context, Wakeup.ALARM));
        });
    }

    /** The next slot logs in anew. Doing so at once would tell the server the moment at which the user left home. */
    void networkChanged() {
        abandonConnection.run();
    }

    /** Runs what is due, and any repair. A part that waits for the server does not hold up the other. */
    void ring() {
        for (Recurring part : schedule) {
            if (busy.add(part)) {
                stayAwakeFor(threads, () -> {
                    try {
                        part.runDue();
                    } finally {
                        onMain(() -> {
                            busy.remove(part);
                            plan();
                        });
                    }
                    afterWork.run();
                });
            } else {
                // Its timeouts count only while the phone is awake.
                overrunning.acquire(LONGEST_WORK.toMillis());
            }
        }
        if (!schedule.isEmpty()) {
            setAlarm(clock.instant().plus(LONGEST_WORK));
        }
    }

    void stayAwakeFor(Executor executor, Runnable work) {
        PowerManager.WakeLock lock = newLock("vicino:work");
        lock.acquire(LONGEST_WORK.toMillis());
        executor.execute(() -> {
            try {
                work.run();
            } finally {
                lock.release();
            }
        });
    }

    private void plan() {
        if (busy.isEmpty() && overrunning.isHeld()) {
            overrunning.release();
        }
        schedule.stream()
                .filter(part -> !busy.contains(part))
                .map(Recurring::nextDue)
                .min(Comparator.naturalOrder())
                .ifPresent(due -> {
                    long wait = Duration.between(clock.instant(), due).toMillis() + 1;
                    main.removeCallbacks(ring);
                    if (wait <= SHORT_WAIT.toMillis()) {
                        waiting.acquire(Math.max(0, wait) + LINGER.toMillis());
                        main.postDelayed(ring, wait);
                    }
                    setAlarm(due.plusMillis(1));
                });
    }

    /** There is always one, which also brings back a process that has been killed. */
    private void setAlarm(Instant time) {
        PendingIntent wakeup = Wakeup.intent(context, Wakeup.ALARM);
        try {
            alarmManager().setExactAndAllowWhileIdle(AlarmManager.RTC_WAKEUP, time.toEpochMilli(), wakeup);
        } catch (SecurityException refused) {
            // Only without the exemption from battery optimisation, which the page then asks for.
            alarmManager().setAndAllowWhileIdle(AlarmManager.RTC_WAKEUP, time.toEpochMilli(), wakeup);
        }
    }

    private void onMain(Runnable work) {
        newLock("vicino:linger").acquire(LINGER.toMillis());
        main.post(work);
    }

    private PowerManager.WakeLock newLock(String name) {
        PowerManager.WakeLock lock =
                context.getSystemService(PowerManager.class).newWakeLock(PowerManager.PARTIAL_WAKE_LOCK, name);
        lock.setReferenceCounted(false);
        return lock;
    }

    private AlarmManager alarmManager() {
        return context.getSystemService(AlarmManager.class);
    }
}
