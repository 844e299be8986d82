package org.vicino.scratch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.Socket;

/** A socket that carries a server's XML, read piece by piece. It is no parser, and trusts the server's form. */
public final class TextSocket implements AutoCloseable {
    private final Socket socket;
    private final Reader in;
    private final char[] block = new char[8192];
    private final StringBuilder unread = new StringBuilder();

    public TextSocket(Socket socket) throws IOException {
        this.socket = socket;
        this.in = new InputStreamReader(socket.getInputStream(), UTF_8);
        socket.setTcpNoDelay(true);
    }

    public synchronized void write(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    /** Returns the text up to and including the next {@code mark}. */
    public String readThrough(String mark) throws IOException {
        int from = 0;
        while (true) {
            int at = unread.indexOf(mark, from);
            if (at >= 0) {
                String text = unread.substring(0, at + mark.length());
                unread.delete(0, text.length());
                return text;
            }
            from = Math.max(0, unread.length() - mark.length());
            int count = in.read(block);
            if (count < 0) {
                throw new EOFException("The server closed the connection.");
            }
            unread.append(block, 0, count);
        }
    }

    /** Writes the text, and reads through the mark. */
    public String exchange(String text, String mark) throws IOException {
        write(text);
        return readThrough(mark);
    }

    /** The value of an attribute of a start tag, or else the empty text. */
    public static String attribute(String tag, String name) {
        int at = tag.indexOf(" " + name + "=");
        if (at < 0) {
            return "";
        }
        int quote = at + name.length() + 2;
        return tag.substring(quote + 1, tag.indexOf(tag.charAt(quote), quote + 1));
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // Nothing is left to release.
        }
    }
}
