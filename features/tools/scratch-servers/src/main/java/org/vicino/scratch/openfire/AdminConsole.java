package org.vicino.scratch.openfire;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/** Puts the real admin console in the place of its stand-in, which becomes a plugin of its own. */
final class AdminConsole {
    private AdminConsole() {}

    static URI install(Distribution distribution, ScratchHome home, String host, int port) throws IOException {
        Path admin = home.path().resolve("plugins/admin");
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(admin.resolveSibling("watcher.jar")))) {
            jar.putNextEntry(new JarEntry("plugin.xml"));
            Files.copy(admin.resolve("plugin.xml"), jar);
        }
        Path source = distribution.adminPlugin();
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = admin.resolve(source.relativize(file));
                Files.createDirectories(target.getParent());
                // Files.copy would carry over the permissions of a read-only installation.
                Files.write(target, Files.readAllBytes(file));
            }
        }
        Path configuration = home.path().resolve("conf/openfire.xml");
        Files.writeString(
                configuration, Files.readString(configuration).replace("<port>-1</port>", "<port>" + port + "</port>"));
        return URI.create("http://" + host + ":" + port + "/");
    }
}
