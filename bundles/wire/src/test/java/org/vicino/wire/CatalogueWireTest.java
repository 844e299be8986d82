package org.vicino.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Bytes;
import org.vicino.api.Suggestion;
import org.vicino.api.server.CatalogueStore.Piece;
import org.vicino.api.server.Refusal;

class CatalogueWireTest {
    private static final Bytes MAP = Bytes.utf8("test");

    @Test
    void theManualsExamplesAreWhatIsReadAndWritten() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("vicino.root"), "docs/catalogue.md"));
        List<String> examples = Pattern.compile("```xml\\R(.*?)\\R```", Pattern.DOTALL)
                .matcher(manual)
                .results()
                .map(example -> example.group(1))
                .toList();
        assertThat(examples).hasSize(5);

        check(examples.get(0), new Request.Catalogue());
        check(
                examples.get(1),
                new Reply.Suggestions(List.of(
                        new Suggestion("Blocks", "grid:400", 160_651),
                        new Suggestion("Districts", "geojson:#" + MAP.sha256(), 2_752_781))));
        check(examples.get(2), new Request.CatalogueMap("Districts", 0));
        check(examples.get(3), new Reply.CataloguePiece(Optional.of(new Piece(1, MAP))));
        check(examples.get(4), new Reply.CataloguePiece(Optional.empty()));
    }

    @Test
    void aLabelWithMarkupSurvivesTheTrip() {
        Response response = response(new Reply.Suggestions(List.of(new Suggestion("<a b='\"'>&amp; 東京 🗼", "top", 0))));
        assertThat(Wire.readResponse(Wire.write(response))).isEqualTo(response);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "label='a&#x9b;2J' spec='top' smallest-area='1'",
                "label='a&#x202e;b' spec='top' smallest-area='1'",
                "label='a' spec='top&#x2028;x' smallest-area='1'",
                "label=' a' spec='top' smallest-area='1'",
                "label='a' spec='top' smallest-area='-1'",
                "label='a' smallest-area='1'"
            })
    void aMalformedEntryIsRefused(String attributes) {
        String xml =
                "<suggestions xmlns='urn:vicino:1' now='0' length='5'><suggestion " + attributes + "/></suggestions>";
        assertThatThrownBy(() -> Wire.readResponse(xml))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith("<suggestion>");
    }

    @Test
    void aServerCannotMakeAClientFetchMoreThanAMapMayHave() {
        String xml = Wire.write(response(new Reply.CataloguePiece(Optional.of(new Piece(65, MAP)))));
        assertThatThrownBy(() -> Wire.readResponse(xml)).hasMessageContaining("from 0 to 64 in 'pieces'");
    }

    private static void check(String example, Request<?> request) {
        assertThat(Wire.readRequest(example)).isEqualTo(request);
        assertThat(Wire.write(request)).isEqualTo(example);
    }

    private static void check(String example, Reply reply) {
        assertThat(Wire.readResponse(example)).isEqualTo(response(reply));
        assertThat(Wire.write(response(reply))).isEqualTo(example.replaceAll("\\R *", ""));
    }

    private static Response response(Reply reply) {
        return new Response(Instant.parse("2027-01-01T00:00:00Z"), Duration.ofMinutes(4), reply);
    }
}
