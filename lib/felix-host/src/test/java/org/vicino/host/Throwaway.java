package org.vicino.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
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

    static void greeter(Path folder, String name, int ranking) throws IOException {
        String xml = """
                <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="%s" init="3">
                  <implementation class="%s"/>
                  <property name="address" value="%1$s@example.org"/>
                  <property name="service.ranking" type="Integer" value="%d"/>
                  <service><provide interface="java.util.function.Supplier"/></service>
                  <reference name="log" interface="org.osgi.service.log.LoggerFactory" parameter="0"/>
                  <reference name="clock" interface="java.time.Clock" target="(use=test)" parameter="1"/>
                </scr:component>
                """.formatted(name, Greeter.class.getName(), ranking);
        String entry = Greeter.class.getName().replace('.', '/') + ".class";
        try (InputStream in = Greeter.class.getResourceAsStream("/" + entry)) {
            jar(
                    folder.resolve(name + ".jar"),
                    Map.of(
                            "Bundle-SymbolicName", name,
                            "Service-Component", "component.xml",
                            "Import-Package", "org.vicino.api;version=\"[1,2)\",org.osgi.service.log"),
                    Map.of("component.xml", xml.getBytes(UTF_8), entry, in.readAllBytes()));
        }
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
