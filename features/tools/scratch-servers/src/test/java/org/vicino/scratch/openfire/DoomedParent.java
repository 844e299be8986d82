package org.vicino.scratch.openfire;

import java.io.IOException;
import java.nio.file.Path;

/** Starts a server, prints its process id and home, and waits to be killed. */
final class DoomedParent {
    private DoomedParent() {}

    public static void main(String[] args) throws IOException {
        try (OpenfireServer server =
                OpenfireServer.builder(Distribution.installed(Path.of(args[0]))).start()) {
            System.out.println(server.pid());
            System.out.println(server.home());
            System.in.read();
        }
    }
}
