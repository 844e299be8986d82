package org.vicino.clock;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.osgi.service.component.annotations.Component;

/** A clock that stands still until it is set. Its time is in a mapped file, so that two processes see the same. */
@Component(service = Clock.class)
public final class SharedClock extends Clock {
    /** The system property that names the file, in the process that runs this as a bundle. */
    public static final String FILE_PROPERTY = "vicino.clock.file";

    private static final VarHandle MILLIS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final ByteBuffer shared;
    private final ZoneId zone;

    public SharedClock() throws IOException {
        this(Path.of(System.getProperty(FILE_PROPERTY)));
    }

    public SharedClock(Path file) throws IOException {
        this(map(file), ZoneOffset.UTC);
    }

    private SharedClock(ByteBuffer shared, ZoneId zone) {
        this.shared = shared;
        this.zone = zone;
    }

    public void set(Instant time) {
        MILLIS.setVolatile(shared, 0, time.toEpochMilli());
    }

    @Override
    public Instant instant() {
        return Instant.ofEpochMilli((long) MILLIS.getVolatile(shared, 0));
    }

    @Override
    public ZoneId getZone() {
        return zone;
    }

    @Override
    public Clock withZone(ZoneId other) {
        return new SharedClock(shared, other);
    }

    private static ByteBuffer map(Path file) throws IOException {
        try (FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            return channel.map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES);
        }
    }
}
