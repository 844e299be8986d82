package org.vicino.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/** A user's file, which is on disk or was uploaded. */
public abstract class InputFile {
    private final String name;

    private InputFile(String name) {
        this.name = name;
    }

    public static InputFile of(Path file) {
        return new InputFile(file.toString()) {
            @Override
            InputStream open() throws IOException {
                if (Files.isDirectory(file)) {
                    throw VicinoException.invalid(file + " is a folder. Name a file in it.");
                }
                return Files.newInputStream(file);
            }

            @Override
            boolean isSeekable() {
                return Files.isRegularFile(file);
            }

            @Override
            long size() throws IOException {
                return Files.size(file);
            }

            @Override
            InputStream openAt(long offset) throws IOException {
                SeekableByteChannel channel = Files.newByteChannel(file);
                try {
                    return Channels.newInputStream(channel.position(offset));
                } catch (IOException e) {
                    channel.close();
                    throw e;
                }
            }
        };
    }

    public static InputFile of(String name, Bytes content) {
        byte[] bytes = content.toArray();
        return new InputFile(name) {
            @Override
            InputStream open() {
                return openAt(0);
            }

            @Override
            boolean isSeekable() {
                return true;
            }

            @Override
            long size() {
                return bytes.length;
            }

            @Override
            InputStream openAt(long offset) {
                return new ByteArrayInputStream(bytes, (int) offset, bytes.length - (int) offset);
            }
        };
    }

    /** What messages call the file. */
    public String name() {
        return name;
    }

    abstract InputStream open() throws IOException;

    /** Whether {@link #size} and {@link #openAt} work, which they do not for a pipe. */
    abstract boolean isSeekable();

    abstract long size() throws IOException;

    /** @param offset from 0 to the size */
    abstract InputStream openAt(long offset) throws IOException;
}
