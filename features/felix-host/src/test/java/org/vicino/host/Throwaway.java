package org.vicino.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.vicino.api.Address;

/** Writes small bundles. */
final class Throwaway {
    private Throwaway() {}

    /** A delayed component that supplies the address in its configuration, and logs its life. */
    public static final class Greeter implements Supplier<Address> {
        private final Logger log;
        private final Address address;

        public Greeter(LoggerFactory loggers, Clock clock, Map<String, Object> properties) {
            log = loggers.getLogger("greeter");
            address = Address.of((String) properties.get("address"));
            log.info("up as {} in {}", address, clock.getZone());
        }

        public void deactivate() {
            log.warn("down");
        }

        @Override
        public Address get() {
            return address;
        }
    }

    /** In each greeter's jar, but never loaded by it. */
    public static final class Late {}

    static void greeter(Path folder, String name, int ranking) throws IOException {
        greeter(folder.resolve(name + ".jar"), name, name, ranking, Map.of());
    }

    static Path greeter(Path file, String name, String user, Map<String, String> headers) throws IOException {
        greeter(file, name, user, 0, headers);
        return file;
    }

    private static void greeter(Path file, String name, String user, int ranking, Map<String, String> more)
            throws IOException {
        String xml = """
                <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="%s" init="3">
                  <implementation class="%s"/>
                  <property name="address" value="%s@example.org"/>
                  <property name="service.ranking" type="Integer" value="%d"/>
                  <service><provide interface="java.util.function.Supplier"/></service>
                  <reference name="log" interface="org.osgi.service.log.LoggerFactory" parameter="0"/>
                  <reference name="clock" interface="java.time.Clock" target="(use=test)" parameter="1"/>
                </scr:component>
                """.formatted(name, Greeter.class.getName(), user, ranking);
        Map<String, String> headers = new HashMap<>(Map.of(
                "Bundle-SymbolicName", name,
                "Service-Component", "component.xml",
                "Import-Package", "org.vicino.api;version=\"[1,2)\",org.osgi.service.log"));
        headers.putAll(more);
        Map<String, byte[]> entries = new HashMap<>(Map.of("component.xml", xml.getBytes(UTF_8)));
        for (Class<?> type : List.of(Greeter.class, Late.class)) {
            String entry = type.getName().replace('.', '/') + ".class";
            try (InputStream in = type.getResourceAsStream("/" + entry)) {
                entries.put(entry, in.readAllBytes());
            }
        }
        jar(file, headers, entries);
    }

    static void jar(Path file, Map<String, String> headers) throws IOException {
        jar(file, headers, Map.of());
    }

    private static void jar(Path file, Map<String, String> headers, Map<String, byte[]> entries) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Bundle-ManifestVersion", "2");
        headers.forEach(manifest.getMainAttributes()::putValue);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file), manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
    }
}
