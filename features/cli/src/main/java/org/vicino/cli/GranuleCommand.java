package org.vicino.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.location.Locations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "granule",
        description = "Print the region that buddies would see of a position, as a GeoJSON Feature.",
        footer =
                "%nExamples:%n  vicino granule grid:200 45.4642,9.19%n  vicino granule geojson:districts.geojson 45.4642,9.19")
final class GranuleCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "SPEC", description = "A granularity, as for 'vicino share'.")
    private String spec = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "LAT,LON", description = "A position, as for 'vicino at'.")
    private List<String> words = new ArrayList<>();

    @Override
    protected void run() {
        Position position =
                service(Locations.class).parse(String.join(" ", words)).position();
        Granularity granularity = TermsOptions.load(service(Vicino.class), spec, this::note);
        GranuleIndex granule = granularity.granuleOf(position);
        out().println(feature(granule, granularity.regionOf(granule)));
    }

    static JsonObject feature(GranuleIndex granule, Region region) {
        JsonObject properties = new JsonObject();
        properties.addProperty("index", granule.value());
        properties.addProperty("name", region.name());
        properties.addProperty("areaM2", region.areaM2());
        JsonObject feature = new JsonObject();
        feature.addProperty("type", "Feature");
        feature.add("properties", properties);
        feature.add("geometry", JsonParser.parseString(region.geometryJson()));
        return feature;
    }
}
