package org.vicino.granularity.polygon.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.geo.Granularity;

/** Maps as drawing programs save them. */
class DrawnMapsTest {
    private static final String SQUARE = Maps.polygon(Maps.box(9, 45, 10, 46));
    private static final String RING =
            "<LinearRing><coordinates>9,45,0 10, 45\n10,46 9,46 9,45</coordinates></LinearRing>";

    private final Maps maps;

    DrawnMapsTest(@TempDir Path folder) {
        maps = new Maps(folder);
    }

    @Test
    void kmlGivesTheSameMapAsGeoJson() {
        String hole =
                "<innerBoundaryIs><LinearRing><coordinates>9.2,45.2 9.4,45.2 9.4,45.4 9.2,45.2</coordinates></LinearRing></innerBoundaryIs>";
        Granularity kml = maps.load(
                "<kml><Folder><name>All</name><NetworkLink/><Placemark><name>A &amp; B&#233; & C</name><MultiGeometry><Point><coordinates>1,1</coordinates></Point><Polygon><outerBoundaryIs>"
                        + RING + "</outerBoundaryIs>" + hole + "</Polygon></MultiGeometry></Placemark></Folder></kml>");
        assertThat(maps.notes).anyMatch(note -> note.contains("never follows"));
        assertThat(kml.spec())
                .isEqualTo(maps.load(Maps.feature(
                                "A & Bé & C", Maps.box(9, 45, 10, 46), Maps.ring(9.2, 45.2, 9.4, 45.2, 9.4, 45.4)))
                        .spec());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'tags':{'name':'Here'}",
                "'statnaam':'Here','code':'X1'",
                "'names':{'primary':'Here'}",
                "'name:en':'Here','name:de':'Hier'",
                "'Bezeichnung':'Here'"
            })
    void aNameIsFoundUnderTheUsualKeys(String properties) {
        assertThat(Maps.at(
                                maps.load("{'type':'Feature','properties':{" + properties + "},'geometry':" + SQUARE
                                        + "}"),
                                45.5,
                                9.5)
                        .name())
                .isEqualTo("Here");
    }

    @ParameterizedTest
    @ValueSource(ints = {-720, -360, 360, 720})
    void aPolygonOnAnotherCopyOfTheWorldIsTheSame(int turn) {
        assertThat(maps.load(Maps.polygon(Maps.box(9 + turn, 45, 10 + turn, 46)))
                        .spec())
                .isEqualTo(maps.load(SQUARE).spec());
    }

    @ParameterizedTest
    @ValueSource(strings = {"'radius':300", "'radius':'300 m'", "'radius_km':0.3", "'Radius':984.3,'units':'feet'"})
    void aPointWithARadiusIsACircleThatHoldsAllOfIt(String radius) {
        Granularity map = maps.load(circle("'name':'Home'," + radius));
        for (int bearing = 0; bearing < 360; bearing += 7) {
            GeodesicData inside = Geodesic.WGS84.Direct(60, 179.999, bearing, 299.9);
            GeodesicData outside = Geodesic.WGS84.Direct(60, 179.999, bearing, 302);
            assertThat(Maps.at(map, inside.lat2, inside.lon2).name()).isEqualTo("Home");
            assertThat(Maps.at(map, outside.lat2, outside.lon2).name()).isNotEqualTo("Home");
        }
    }

    @Test
    void aFaultIsNamed() {
        assertThatThrownBy(() -> maps.load(circle("'radius':'large'"))).hasMessageContaining("its radius must be");
        assertThatThrownBy(() -> maps.load(circle("'radius':10,'shape':'CircleMarker'")))
                .hasMessageContaining("no polygon");
        assertThatThrownBy(() -> maps.load("<kml><Placemark>" + RING)).hasMessageContaining("cut off");
        assertThatThrownBy(
                        () -> maps.load("<kml><Placemark>" + RING.replace("9,45,0", "9,1,45,2") + "</Placemark></kml>"))
                .hasMessageContaining("decimal points");
    }

    private static String circle(String properties) {
        return "{'type':'Feature','properties':{" + properties
                + "},'geometry':{'type':'Point','coordinates':[179.999,60]}}";
    }
}
