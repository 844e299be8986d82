package org.vicino.granularity.polygon.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.VicinoException;

/** A file as people and programs save it gives the same map as a clean one, or a message that names the cause. */
class ReadingTest {
    private static final String SQUARE = Maps.box(9.1, 45.4, 9.2, 45.5);
    private static final String CLEAN = Maps.collection(Maps.feature("Città", SQUARE));

    private final Maps maps;
    private final Path folder;

    ReadingTest(@TempDir Path folder) {
        this.folder = folder;
        maps = new Maps(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void encodingsAndLineEndsMakeNoDifference(String encoding) {
        boolean unicode = encoding.startsWith("UTF");
        String text = (unicode ? "\uFEFF" : "") + CLEAN.replace(",", " ,\r\n\t");
        assertThat(maps.load("geojson", maps.write(text, Charset.forName(encoding)))
                        .spec())
                .isEqualTo(maps.load(CLEAN).spec());
        assertThat(maps.notes.stream().anyMatch(note -> note.contains("Windows-1252")))
                .isEqualTo(!unicode);
    }

    static List<String> sameMap() {
        String feature = Maps.feature("Città", SQUARE);
        return List.of(
                feature,
                "[" + feature + "]",
                "\u001e" + feature + "\n\u001e{'type':'Feature','geometry':null}\n",
                CLEAN.replace("'name'", "'NAME'"),
                CLEAN.replace("'name'", "'name':null,'NIL_NAME'"),
                CLEAN.replace("à", "a\\u0300 "),
                CLEAN.replace("Polygon", "polygon"),
                CLEAN.replace("'name'", "'people':NaN,'name'"),
                CLEAN.replace("]]", "],]"),
                CLEAN.replace("Città", "\\u001b[31mCittà\\u001b[0m"),
                CLEAN.replace("9.1,", "'9.1',"),
                CLEAN.replace("45.4]", "45.4,120,7]"),
                Maps.feature("Città", "[[9.2,45.5],[9.2,45.4],[9.2,45.4],[9.1,45.4],[9.1,45.5]]"),
                Maps.feature("Città", Maps.box(9.1 - 360, 45.4, 9.2 - 360, 45.5)),
                Maps.collection("{'type':'Feature','geometry':{'type':'Point','coordinates':[1,2]}}", feature),
                feature.replace(
                        Maps.polygon(SQUARE),
                        "{'type':'GeometryCollection','geometries':[" + Maps.polygon(SQUARE)
                                + ",{'type':'LineString','coordinates':[[1,2],[3,4]]}]}"),
                CLEAN.replace(
                        "'features'",
                        "'crs':{'type':'name','properties':{'name':'urn:ogc:def:crs:OGC:1.3:CRS84'}},'features'"),
                CLEAN.replace(
                        "'features'",
                        "'crs':{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::4269'}},'features'"));
    }

    @ParameterizedTest
    @MethodSource("sameMap")
    void otherFormsGiveTheSameMap(String json) {
        assertThat(maps.load(json).spec()).isEqualTo(maps.load(CLEAN).spec());
    }

    @Test
    void aBareGeometryIsNamedByItsNumber() {
        assertThat(Maps.at(maps.load(Maps.polygon(SQUARE)), 45.45, 9.15).name()).isEqualTo("feature 1");
    }

    @Test
    void ofSeveralNamesTheOneThatTellsFeaturesApartIsTaken() {
        String json = Maps.collection(Maps.feature("Como", SQUARE), Maps.feature("Lodi", Maps.box(10, 45, 11, 46)))
                .replace("'name'", "'NAME_0':'Italy','NAME_2'");
        assertThat(Maps.at(maps.load(json), 45.45, 9.15).name()).isEqualTo("Como");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type':'Polygon','coordinates':[[[514000,5034000],[516000,5034000],[516000,5036000]]]} | projected
            {'type':'Polygon','coordinates':[[[37,-122],[38,-122],[38,-121]]]} | swapped
            {'type':'Polygon','coordinates':[[[9,1,45,4],[9,2,45,4],[9,2,45,5]]]} | decimal commas
            {'type':'Polygon','coordinates':[[9,45],[10,45],[10,46]]} | starts with [[[
            {'type':'Polygon','coordinates':[[[9],[10,45],[10,46]]]} | longitude and a latitude
            {'type':'Polygon','coordinates':[[[NaN,45],[10,45],[10,46]]]} | is not a number
            {'type':'Polygon','coordinates':[[[null,45],[10,45],[10,46]]]} | other than numbers
            {'type':'Polygon','coordinates':[[[9,45],[10,45],[11,45]]]} | no polygon
            {'type':'Polygon','coordinates':[[[9,45],[10,45] | cut off
            {'type':'Polygon','coordinates':[[[9,45] [10,45]]]} | line 1: This is not valid JSON
            {'type':'Polygon','crs':{'type':'EPSG','properties':{'code':3857}}} | EPSG:3857 (Web Mercator)
            {'type':'Polygon','crs':'ESRI:102003'} | ESRI:102003
            {'type':'FeatureCollection','features':[]} | no polygon
            {'type':'Topology'} | TopoJSON
            {'spatialReference':{'wkid':4326},'features':[]} | Esri JSON
            {'a':1} | not GeoJSON
            <?xml version='1.0'?><gpx/> | GeoJSON or KML
            """)
    void aWrongFileIsRefusedWithItsCause(String json, String cause) {
        assertThatThrownBy(() -> maps.load(json))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining(cause)
                .hasMessageContaining(".geojson");
    }

    @Test
    void anEncodingThatBreaksTheJsonIsNamedAsTheCause() {
        Path file = maps.write(Maps.feature("地表", SQUARE), Charset.forName("Shift_JIS"));
        assertThatThrownBy(() -> maps.load("geojson", file)).hasMessageContaining("save it as UTF-8");
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> maps.load("[".repeat(100_000))).hasMessageContaining("levels deep");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFileNameMayHaveColonsAndStaysOutOfTheSpec() throws IOException {
        Path file = Files.move(maps.write(CLEAN, UTF_8), folder.resolve("C:\\my maps\\a:b #1.geojson"));
        assertThat(maps.load("geojson", file).spec()).matches("geojson:#[0-9a-f]{64}");
        assertThat(maps.load("zones:0200.0", file).spec()).matches("zones:200:#[0-9a-f]{64}");
    }

    @Test
    void parseReadsNoFile() {
        String typed = "geojson:" + maps.write(CLEAN, UTF_8);
        assertThatThrownBy(() -> maps.provider.parse(typed)).hasMessageContaining("no file is read");
    }

    @ParameterizedTest
    @CsvSource({
        "geojson, geojson:FILE",
        "zones:C:/campus.geojson, zones:METRES:FILE",
        "zones:0:x, from 1 to",
        "geojson:absent.geojson, no such file"
    })
    void aWrongSpecIsRefusedWithItsCause(String typed, String cause) {
        assertThatThrownBy(() -> maps.provider.load(typed, note -> {})).hasMessageContaining(cause);
    }
}
