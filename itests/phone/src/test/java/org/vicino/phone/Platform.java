package org.vicino.phone;

import static java.nio.charset.StandardCharsets.UTF_8;

import android.net.DnsResolver;
import android.net.Network;
import android.net.Uri;
import android.os.CancellationSignal;
import android.os.PowerManager;
import android.webkit.WebMessage;
import android.webkit.WebView;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.robolectric.annotation.Implementation;
import org.robolectric.annotation.Implements;
import org.robolectric.shadows.ShadowPowerManager;
import org.robolectric.shadows.ShadowWebView;
import org.vicino.android.VicinoApp;
import org.vicino.clock.SharedClock;

/** The parts of a phone that Robolectric lacks, or does not let a test see. */
public final class Platform {
    static final Path STORAGE = Path.of(System.getProperty("phone.storage"));

    private Platform() {}

    /** The app on the test's clock, with storage that outlasts the process. */
    public static class App extends VicinoApp {
        @Override
        protected Clock clock() {
            try {
                return new SharedClock();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public File getNoBackupFilesDir() {
            File folder = STORAGE.resolve("no_backup").toFile();
            folder.mkdirs();
            return folder;
        }
    }

    @Implements(WebView.class)
    public static class Web extends ShadowWebView {
        static final BlockingQueue<String> POSTED = new LinkedBlockingQueue<>();

        @Implementation
        protected void postWebMessage(WebMessage message, Uri origin) {
            if (getLastLoadedUrl().equals(origin + "/")) {
                POSTED.add(message.getData());
            }
        }
    }

    @Implements(PowerManager.class)
    public static class Power extends ShadowPowerManager {
        /** The others are timed, and Robolectric's time stands still. */
        static final Queue<PowerManager.WakeLock> FOR_WORK = new ConcurrentLinkedQueue<>();

        @Implementation
        @Override
        protected PowerManager.WakeLock newWakeLock(int flags, String tag) {
            PowerManager.WakeLock lock = super.newWakeLock(flags, tag);
            if (tag.endsWith(":work")) {
                FOR_WORK.add(lock);
            }
            return lock;
        }
    }

    @Implements(DnsResolver.class)
    public static class Dns {
        static volatile int port;

        /** Replies with one SRV record (RFC 2782) for localhost. */
        @Implementation
        protected void rawQuery(
                Network network,
                String name,
                int kind,
                int type,
                int flags,
                Executor executor,
                CancellationSignal signal,
                DnsResolver.Callback<? super byte[]> callback) {
            ByteBuffer reply =
                    ByteBuffer.allocate(512).put(new byte[] {0, 0, (byte) 0x81, (byte) 0x80, 0, 0, 0, 1, 0, 0, 0, 0});
            Stream.of((name + ".").split("\\.", -1))
                    .forEach(label -> reply.put((byte) label.length()).put(label.getBytes(UTF_8)));
            reply.putShort((short) type)
                    .putShort((short) kind)
                    .putInt(60)
                    .putShort((short) 17)
                    .putInt(0)
                    .putShort((short) port)
                    .put("\11localhost\0".getBytes(UTF_8));
            callback.onAnswer(Arrays.copyOf(reply.array(), reply.position()), 0);
        }
    }
}
