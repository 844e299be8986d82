package org.vicino.location.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.geo.Position;

/** Tracks as apps export them. In the inputs, single quotes stand for double ones, and T0 to T2 for three times. */
class ExportsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        {'latitude':45.5,'longitude':9.25,'timestamp':'T0','horizontal_accuracy':70,'vertical_accuracy':3} | T0,45.5,9.25,70.0
        {'Lat':'45.5','Lng':'9.25','recorded_at':'T0','speedAccuracy':1,'gpsAccuracyMeters':'70 m'} | T0,45.5,9.25,70.0
        {'timestamp':1777752000000,'coords':{'latitude':45.5,'longitude':9.25,'accuracy':70,'altitudeAccuracy':2}} | T0,45.5,9.25,70.0
        [{'lat':1,'lon':1,'fixTime':'T0','valid':false},{'lat':0,'lon':0,'time':'T0'},{'lat':2,'lon':3,'fixTime':'T1','serverTime':'T2'}] | T1,2.0,3.0,
        {'current':{'lat':7,'lon':7,'time':'T2'},'trip':{'points':[{'lat':2,'lon':3,'time':'T1'}]}} | T1,2.0,3.0,
        {'locations':[{'geometry':{'coordinates':['3','2']},'properties':{'timestamp':'T1','start_location':{'geometry':{'coordinates':[7,7]},'properties':{'timestamp':'T0'}}}}]} | T1,2.0,3.0,
        {'a':{'lat':2,'lon':3,'time':'T0'},'b':{'lat':4,'lon':5,'time':'T1'}} | T0,2.0,3.0, T1,4.0,5.0,
        [{'latitude':2,'longitude':3}] | ,2.0,3.0,
        [{'time':'T0','accuracy':70,'data':{'lat':2,'lon':3}}] | T0,2.0,3.0,70.0
        [{'time':'T0','lat':2,'lon':3,'extras':{'accuracy':70}}] | T0,2.0,3.0,70.0
        [{'geometry':{'type':'Point','coordinates':[7,7]},'properties':{'time':'T2'}},{'geometry':{'type':'MultiLineString','coordinates':[[[3,2]],[[5,4]]]},'properties':{'coordinateProperties':{'times':[['T0'],['T1']]}}}] | T0,2.0,3.0, T1,4.0,5.0,
        {'type':'LineString','coordinates':[[3,2,0,1777752000],[5,4,0,1777752060]]} | T0,2.0,3.0, T1,4.0,5.0,
        [{'geometry':{'type':'LineString','coordinates':[[3,2],[5,4]]}},{'geometry':{'type':'Point','coordinates':[7,7]},'properties':{'time':'T2'}}] | ,2.0,3.0, ,4.0,5.0,
        {'locations':[{'latitudeE7':4274967296,'longitudeE7':30000000,'timestampMs':'1777752000000','accuracy':70,'activity':[{'timestamp':'T2'}]}]} | T0,-2.0,3.0,70.0
        {'semanticSegments':[{'startTime':'T0','endTime':'T2','timelinePath':[{'point':'2.0°, 3.0°','time':'T1'}]}],'rawSignals':[{'position':{'LatLng':'4.0°, 5.0°','accuracyMeters':70,'timestamp':'T2'}}],'userLocationProfile':{'frequentPlaces':[{'placeLocation':'7.0°, 7.0°'}]}} | T1,2.0,3.0, T2,4.0,5.0,70.0
        [{'startTime':'T0','timelinePath':[{'point':'geo:2,3','durationMinutesOffsetFromStartTime':'2'}]}] | T2,2.0,3.0,
        [{'startTime':'T0','endTime':'T1','activity':{'end':'geo:4,5','start':{'latLng':'2°, 3°'}}}] | T0,2.0,3.0, T1,4.0,5.0,
        {'timelineObjects':[{'placeVisit':{'location':{'latitudeE7':20000000,'longitudeE7':30000000},'otherCandidateLocations':[{'latitudeE7':1,'longitudeE7':1}],'duration':{'startTimestamp':'T0','endTimestamp':'T1'}}}]} | T0,2.0,3.0, T1,2.0,3.0,
        <gpx><trkpt lat='2' lon='3'><extensions><x:horaccur>70</x:horaccur></extensions></trkpt><trkpt lat='0.0' lon='-0'/></gpx> | ,2.0,3.0,70.0
        <TrainingCenterDatabase><Trackpoint><Time>T0</Time></Trackpoint><Trackpoint><Time>T1</Time><Position><LatitudeDegrees>2</LatitudeDegrees><LongitudeDegrees>3</LongitudeDegrees></Position></Trackpoint></TrainingCenterDatabase> | T1,2.0,3.0,
        <kml><Placemark><Point><coordinates>7,7</coordinates></Point></Placemark><Placemark><LookAt><when>T2</when></LookAt><gx:Track><when>T0</when><when>T1</when><gx:coord>3 2 0</gx:coord><gx:coord/><gx:SimpleArrayData name='accuracy'><gx:value>70</gx:value><gx:value>9</gx:value></gx:SimpleArrayData></gx:Track></Placemark></kml> | T0,2.0,3.0,70.0
        <kml><Placemark><TimeStamp><when>T0</when></TimeStamp><ExtendedData><Data name='Accuracy'><value>70</value></Data></ExtendedData><Point><coordinates> 3, 2, 0 </coordinates></Point></Placemark></kml> | T0,2.0,3.0,70.0
        <kml><Placemark><LineString><coordinates>3,2 5,4</coordinates></LineString></Placemark></kml> | ,2.0,3.0, ,4.0,5.0,
        X,Y,time,horaccur//3,2,T0,70 | T0,2.0,3.0,70.0
        lat,lon,fix quality//7,7,0//2,3,1 | ,2.0,3.0,
        """)
    void anExportGivesItsTrackAndNothingElse(String content, String rows) {
        assertThat(Reading.of(folder, timed(content).replace('\'', '"').replace("//", "\n"))
                        .rows())
                .containsExactly(timed(rows).split(" "));
    }

    @Test
    void whatIsLeftOutIsSaid() {
        assertThat(Reading.of(
                                folder,
                                timed(
                                                "[{'geometry':{'type':'LineString','coordinates':[[3,2],[5,4]]},'properties':{'coordTimes':['T0']}},{'lat':0,'lon':0},{'lat':1,'lon':1}]")
                                        .replace('\'', '"'))
                        .said())
                .contains("not as many as its points", "exactly 0,0", "Skipped every place without a time");
    }

    @Test
    void aReceiversZerosAreNoFix() {
        Reading reading = Reading.of(
                folder,
                Sentences.rmc("120000", "A", "0000.000,N,00000.000,E", "010526")
                        + Sentences.rmc("120001", "A", Sentences.HERE, "010526"));
        assertThat(reading.points()).hasSize(1);
        assertThat(reading.said()).contains("void sentence");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        https://www.google.it/maps/place/Duomo/@1,2,15z/data=!3m1!4b1!8m2!3d45.5!4d-9.25?entry=ttu | 45.5 | -9.25
        Look: https://www.google.com/maps/search/?api=1&query=45.5%2C-9.25 | 45.5 | -9.25
        https://www.google.com/maps/search/45.5,+-9.25?shorturl=1 | 45.5 | -9.25
        https://www.google.com/maps/place/45%C2%B030'00.0%22N+9%C2%B015'00.0%22W/@1,2,17z | 45.5 | -9.25
        maps.google.com/?ll=1,2&q=loc:45.5,-9.25+(Ann) | 45.5 | -9.25
        https://maps.apple.com/?q=Via%20Roma%201&ll=45.5,-9.25&sll=1,2 | 45.5 | -9.25
        https://www.openstreetmap.org/?mlon=-9.25&mlat=45.5#map=17/1/2 | 45.5 | -9.25
        https://osmand.net/map?pin=45.5,-9.25#17/1/2 | 45.5 | -9.25
        https://osmand.net/go?lat=45.5&lon=-9.25&z=15 | 45.5 | -9.25
        https://osm.org/go/0EEQjE-- | 51.5108 | 0.0549
        om://B4srhdHVVt/Name | 64.5234 | 12.1234
        https://plus.codes/8FVC9G8F+6W | 47.3656 | 8.5248
        8fvc9g8f+6w Zürich | 47.3656 | 8.5248
        geo:0,0?q=45.5,%20-9.25(A+%26+B;u=x) | 45.5 | -9.25
        Meet me at geo:45.5,-9.25 (Home) | 45.5 | -9.25
        Longitude: 9°15'W Latitude: 45°30'N | 45.5 | -9.25
        {"lat": 45.5, "lng": "-9.25"} | 45.5 | -9.25
        Lat. 45,5; Long. -9,25; Alt. 120 m | 45.5 | -9.25
        """)
    void aPastedPositionIsItsPin(String text, double latitude, double longitude) {
        Position read = new LocationReaders().parse(text).position();
        assertThat(read.latitude()).isCloseTo(latitude, within(3e-4));
        assertThat(read.longitude()).isCloseTo(longitude, within(3e-4));
    }

    @Test
    void aPastedAccuracyCounts() {
        assertThat(new LocationReaders()
                        .parse("lat=1 lon=2 vertical accuracy: 3 m, accuracy: 100 ft")
                        .accuracy())
                .hasValue(30.48);
        assertThat(new LocationReaders().parse("8FVC0000+").accuracy().orElse(0))
                .isGreaterThan(50_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        https://maps.app.goo.gl/AbCdEf | link holds no coordinates
        https://www.google.com/maps?q=Via+Roma | link holds no coordinates
        https://www.google.com/maps/dir/1,2/3,4/@2,3,9z | a route
        https://yandex.com/maps/?ll=9.25,45.5 | does not know this site
        https://google.com.example.org/maps?q=1,2 | does not know this site
        9G8F+6W Zürich | short plus code
        Lat: 9 E, Lon: 45 N | is no latitude
        lat 1 lon 2 lat 3 lon 4 | more than one latitude
        """)
    void whatNamesNoOnePlaceIsRefused(String text, String cause) {
        assertThatThrownBy(() -> new LocationReaders().parse(text)).hasMessageContaining(cause);
    }

    private static String timed(String text) {
        return text.replaceAll("\\bT(\\d)\\b", "2026-05-02T20:0$1:00Z");
    }
}
