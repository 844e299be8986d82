package org.vicino.location.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.api.location.Locations;

class TypedPositionTest {
    private final Locations locations = new LocationReaders();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            45.4642,9.19                              | 45.4642     | 9.19
            45.4642, 9.19                             | 45.4642     | 9.19
            45.4642 9.19                              | 45.4642     | 9.19
            (45.4642, 9.19)                           | 45.4642     | 9.19
            45,4642 9,19                              | 45.4642     | 9.19
            45,46 9,19                                | 45.46       | 9.19
            45,4642, 9,19                             | 45.4642     | 9.19
            45,4642;9,19                              | 45.4642     | 9.19
            45,4642,9,19                              | 45.4642     | 9.19
            45,9                                      | 45          | 9
            45,5, 9                                   | 45.5        | 9
            ４５．４６４２，９．１９                  | 45.4642     | 9.19
            -16.8,-179.999                            | -16.8       | -179.999
            −16,8 –179,999                            | -16.8       | -179.999
            +45.4642° +9.19°                          | 45.4642     | 9.19
            45°27'51"N 9°11'24"E                      | 45.4641667  | 9.19
            45°27'51"N9°11'24"E                       | 45.4641667  | 9.19
            45º 27′ 51″ n, 9˚ 11’ 24” e               | 45.4641667  | 9.19
            45°27'51''N 9°11'24''E                    | 45.4641667  | 9.19
            45°27'51,0"S 9°11'24,0"W                  | -45.4641667 | -9.19
            45 deg 27' 51.00" N, 9 deg 11' 24.00" E   | 45.4641667  | 9.19
            45:27:51N 9:11:24E                        | 45.4641667  | 9.19
            45 27 51 N 9 11 24 E                      | 45.4641667  | 9.19
            N 45° 27.852 E 009° 11.400                | 45.4642     | 9.19
            N45°27,852' E9°11,4'                      | 45.4642     | 9.19
            45 27.852, 9 11.4                         | 45.4642     | 9.19
            -0°30' -0°15'                             | -0.5        | -0.25
            45.4642N9.19E                             | 45.4642     | 9.19
            S45.4642W9.19                             | -45.4642    | -9.19
            9.19E 45.4642N                            | 45.4642     | 9.19
            45.4642° South, 9.19° West                | -45.4642    | -9.19
            geo:45.4642,9.19                          | 45.4642     | 9.19
            GEO:-45.4642,9.19,120;crs=WGS84;u=30?z=17 | -45.4642    | 9.19
            geo:0,0?q=45.4642,9.19(Duomo)             | 45.4642     | 9.19
            """)
    void readsEachUsualForm(String typed, double latitude, double longitude) {
        assertThat(locations.parse(typed).position()).isEqualTo(new Position(latitude, longitude));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            45,4,9                     | could mean "45; 4,9" or "45,4; 9"
            91,9.19                    | Latitude 91.0 is out of range
            45,4642                    | Longitude 4642.0 is out of range
            45.4642                    | a latitude and a longitude
            ~~                         | a latitude and a longitude
            Milan                      | a latitude and a longitude
            NaN,NaN                    | a latitude and a longitude
            45.4642,9,120              | nothing else
            45.4642,9.19,120           | nothing else
            45 9 20                    | nothing else
            45.5°30'N 9°E              | a latitude and a longitude
            45°61'N 9°E                | below 60
            -45S 9E                    | both a minus sign and the hemisphere S
            45N 9S                     | one of E and W
            45N 9O                     | O means east in some languages
            45 S 9                     | each with a hemisphere letter
            geo:45.4,9.1;u=-3          | number of metres
            geo:45.4,9.1;crs=moon-2011 | not wgs84
            geo:0,0?q=Milan            | a search for a place
            geo:45,4642,9,19           | with decimal points
            """)
    void namesTheCauseOfARefusal(String typed, String cause) {
        assertThatThrownBy(() -> locations.parse(typed))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void takesTheUncertaintyOfAUriAsItsAccuracyUnlessItIsZero() {
        assertThat(locations.parse("geo:45.4642,9.19;u=30").accuracy()).hasValue(30);
        assertThat(locations.parse("geo:45.4642,9.19;u=0").accuracy()).isEmpty();
    }
}
