package org.vicino.phone;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** The network between a phone and its server. It counts bytes, TLS included, and can fall silent. */
final class Radio implements AutoCloseable {
    final AtomicLong sent = new AtomicLong();
    final AtomicLong received = new AtomicLong();
    final AtomicInteger connections = new AtomicInteger();

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
    private final Set<Socket> silenced = ConcurrentHashMap.newKeySet();
    private volatile boolean on = true;

    Radio(int serverPort) throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket phone = listener.accept();
                connections.incrementAndGet();
                if (on) {
                    Socket server = new Socket(listener.getInetAddress(), serverPort);
                    sockets.addAll(List.of(phone, server));
                    threads.submit(() -> pass(phone, server, sent));
                    threads.submit(() -> pass(server, phone, received));
                } else {
                    phone.close();
                }
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    /** Neither end is told that its connection is dead. */
    void switchOff() {
        on = false;
        silenced.addAll(sockets);
    }

    void switchOn() {
        on = true;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdown();
    }

    private boolean pass(Socket from, Socket to, AtomicLong count) throws IOException {
        to.setTcpNoDelay(true);
        byte[] piece = new byte[16_384];
        try {
            for (int length; (length = from.getInputStream().read(piece)) > 0; ) {
                if (!silenced.contains(from)) {
                    count.addAndGet(length);
                    to.getOutputStream().write(piece, 0, length);
                }
            }
        } finally {
            if (!silenced.contains(from)) {
                to.close();
            }
        }
        return true;
    }
}
