package org.vicino.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.vicino.api.VicinoException;
import org.vicino.app.files.PropertiesFile;
import org.vicino.app.threads.Daemons;
import org.vicino.files.PrivateFiles;

/**
 * Lets other commands reach a running client, which alone may use the home. It is a Unix domain socket in a folder
 * that only the user can enter, and carries a command's arguments one way and its output the other.
 */
final class ControlSocket implements AutoCloseable {
    private static final int MAX_PATH_BYTES = 100;

    private final Home home;
    private final Path socket;
    private final ServerSocketChannel server;

    private ControlSocket(Home home, Path socket, ServerSocketChannel server) {
        this.home = home;
        this.socket = socket;
        this.server = server;
    }

    /** Runs a command, and returns its exit code. */
    interface Handler {
        int run(String[] arguments, PrintWriter out, PrintWriter err);
    }

    /** Call this only while holding the home's lock. */
    static ControlSocket listen(Home home, Handler handler) {
        try {
            Path socket = home.folder().toAbsolutePath().resolve("run").resolve("socket");
            if (socket.toString().getBytes(UTF_8).length > MAX_PATH_BYTES) {
                socket = Files.createTempDirectory("vicino").resolve("socket");
            }
            PrivateFiles.createFolder(socket.resolveSibling(""));
            PrivateFiles.delete(socket);
            ServerSocketChannel server =
                    ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket));
            file(home)
                    .write(Map.of(
                            "asks",
                            "true",
                            "socket",
                            "" + socket,
                            "home",
                            "" + home.folder().toRealPath()));
            Daemons.named("vicino-control")
                    .newThread(() -> serve(server, handler))
                    .start();
            return new ControlSocket(home, socket, server);
        } catch (IOException e) {
            throw VicinoException.storage("open a socket for other commands in " + home.folder(), e);
        }
    }

    /** Has the running client run a command. Returns its exit code, or nothing if no client is running. */
    static OptionalInt call(Home home, List<String> arguments, PrintWriter out, PrintWriter err) {
        Optional<SocketChannel> connected = connect(home);
        if (connected.isEmpty()) {
            return OptionalInt.empty();
        }
        try (SocketChannel channel = connected.get()) {
            write(channel, arguments);
            List<String> reply = read(channel);
            out.print(reply.get(1));
            err.print(reply.get(2));
            return OptionalInt.of(Integer.parseInt(reply.get(0)));
        } catch (IOException e) {
            throw new VicinoException(
                    VicinoException.Kind.UNREACHABLE, "The running client stopped before it answered. Try again.", e);
        }
    }

    @Override
    public void close() {
        try {
            server.close();
        } catch (IOException e) {
            throw VicinoException.storage("close " + socket, e);
        }
        file(home).delete();
        PrivateFiles.delete(socket);
        PrivateFiles.delete(socket.resolveSibling(""));
    }

    /** A client of version 0.2.0 may still be running, and would refuse the option by which a command offers to ask. */
    static boolean canAsk(Home home) {
        return file(home).read().filter(values -> values.containsKey("asks")).isPresent();
    }

    private static PropertiesFile file(Home home) {
        return new PropertiesFile(home.folder().resolve("control"));
    }

    private static Optional<SocketChannel> connect(Home home) {
        return file(home).read().flatMap(values -> {
            Path socket = Path.of(values.getProperty("socket", ""));
            try {
                // A copy of a home points at the original's socket, and after a crash another user may hold the path.
                boolean ours = home.folder().toRealPath().toString().equals(values.getProperty("home"))
                        && Files.getOwner(socket)
                                .equals(Files.getOwner(file(home).file()));
                return ours ? Optional.of(SocketChannel.open(UnixDomainSocketAddress.of(socket))) : Optional.empty();
            } catch (IOException leftByACrash) {
                return Optional.empty();
            }
        });
    }

    private static void serve(ServerSocketChannel server, Handler handler) {
        while (server.isOpen()) {
            try (SocketChannel channel = server.accept()) {
                StringWriter out = new StringWriter();
                StringWriter err = new StringWriter();
                int code =
                        handler.run(read(channel).toArray(String[]::new), new PrintWriter(out), new PrintWriter(err));
                write(channel, List.of("" + code, out.toString(), err.toString()));
            } catch (IOException e) {
                // The caller went away, or the socket was closed and the loop ends.
            }
        }
    }

    private static void write(SocketChannel channel, List<String> texts) throws IOException {
        DataOutputStream out = new DataOutputStream(Channels.newOutputStream(channel));
        out.writeInt(texts.size());
        for (String text : texts) {
            byte[] bytes = text.getBytes(UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
    }

    private static List<String> read(SocketChannel channel) throws IOException {
        DataInputStream in = new DataInputStream(Channels.newInputStream(channel));
        List<String> texts = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            texts.add(new String(in.readNBytes(Math.max(0, in.readInt())), UTF_8));
        }
        return texts;
    }
}
