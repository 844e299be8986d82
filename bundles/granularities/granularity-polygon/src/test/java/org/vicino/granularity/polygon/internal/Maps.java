package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;

/** Writes small GeoJSON files and loads them. Single quotes stand for double ones. */
final class Maps {
    final PolygonProvider provider = new PolygonProvider();
    final List<String> notes = new ArrayList<>();
    private final Path folder;
    private int files;

    Maps(Path folder) {
        this.folder = folder;
    }

    static Path shared(String name) {
        Path file = Path.of(System.getProperty("vicino.root"), "../shared/data", name);
        assumeTrue(Files.exists(file), "The shared test data is absent.");
        return file;
    }

    /** A closed ring from longitudes and latitudes in turn. */
    static String ring(double... numbers) {
        return IntStream.rangeClosed(0, numbers.length / 2)
                .map(i -> 2 * i % numbers.length)
                .mapToObj(i -> "[" + numbers[i] + "," + numbers[i + 1] + "]")
                .collect(Collectors.joining(",", "[", "]"));
    }

    static String box(double west, double south, double east, double north) {
        return ring(west, south, east, south, east, north, west, north);
    }

    static String polygon(String... rings) {
        return "{'type':'Polygon','coordinates':[" + String.join(",", rings) + "]}";
    }

    static String feature(String name, String... rings) {
        return "{'type':'Feature','properties':{'name':'" + name + "'},'geometry':" + polygon(rings) + "}";
    }

    static String collection(String... features) {
        return "{'type':'FeatureCollection','features':[\n" + String.join(",\n", features) + "]}";
    }

    static Region at(Granularity granularity, double latitude, double longitude) {
        return granularity.regionOf(granularity.granuleOf(new Position(latitude, longitude)));
    }

    Path write(String json, Charset charset) {
        try {
            return Files.writeString(folder.resolve("map " + files++ + ".geojson"), json.replace('\'', '"'), charset);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Granularity load(String prefix, Path file) {
        return provider.load(prefix + ":" + file, notes::add);
    }

    Granularity load(String json) {
        return load("geojson", write(json, UTF_8));
    }

    Granularity zones(int metres, String... features) {
        return load("zones:" + metres, write(collection(features), UTF_8));
    }
}
