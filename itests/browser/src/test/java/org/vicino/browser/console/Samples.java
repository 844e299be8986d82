package org.vicino.browser.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.vicino.sandbox.Checkout;

/** Writes the files that the operator uploads. */
record Samples(Path folder) {
    /** One of the built bundles, with some headers of its manifest replaced. */
    Path bundle(String module, Map<String, String> headers) throws IOException {
        Path file = Files.createTempFile(folder, module, ".jar");
        Path built = Checkout.bundle(module);
        try (JarFile in = new JarFile(built.toFile())) {
            Manifest manifest = new Manifest(in.getManifest());
            headers.forEach(manifest.getMainAttributes()::putValue);
            try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file), manifest)) {
                for (JarEntry entry : Collections.list(in.entries())) {
                    if (!entry.getName().equals(JarFile.MANIFEST_NAME)) {
                        out.putNextEntry(new JarEntry(entry.getName()));
                        in.getInputStream(entry).transferTo(out);
                    }
                }
            }
        }
        return file;
    }

    /** Two discs of radius 0.01 degrees, at 45 N 9 E and 45 N 9.1 E. One has enough corners for a map of several pieces. */
    Path districts() throws IOException {
        return Files.writeString(
                folder.resolve("districts.geojson"),
                "{\"type\":\"FeatureCollection\",\"features\":[" + disc("West", 9, 360) + ","
                        + disc("East", 9.1, 24_000) + "]}");
    }

    Path text(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private static String disc(String name, double longitude, int corners) {
        StringJoiner ring = new StringJoiner(",");
        for (int corner = 0; corner <= corners; corner++) {
            double angle = 2 * Math.PI * (corner % corners) / corners;
            ring.add(String.format(
                    Locale.ROOT, "[%.7f,%.7f]", longitude + 0.01 * Math.cos(angle), 45 + 0.01 * Math.sin(angle)));
        }
        return "{\"type\":\"Feature\",\"properties\":{\"name\":\"" + name
                + "\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[" + ring + "]]}}";
    }
}
