package org.vicino.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicino.api.Address;
import org.vicino.api.server.MapPiece;
import org.vicino.api.server.Refusal;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** The examples of {@code docs/protocol.md} are what the code reads and writes, and nothing can make it crash. */
class ProtocolDocumentTest {
    private static final Pattern EXAMPLE = Pattern.compile("```xml(?:-abridged)?\\R(.*?)```", Pattern.DOTALL);

    static List<String> examples() throws IOException {
        String document = Files.readString(Path.of(System.getProperty("vicino.root"), "docs/protocol.md"));
        String piece = Base64.getEncoder().encodeToString(new byte[MapPiece.LENGTH]);
        return EXAMPLE.matcher(document)
                .results()
                .map(found -> found.group(1).replace("…", piece))
                .toList();
    }

    @ParameterizedTest(name = "example {index}")
    @MethodSource("examples")
    void anExampleIsReadAndWrittenBackWithNothingLost(String xml) throws Exception {
        assertThat(canonical(rewritten(xml))).isEqualTo(canonical(xml));
    }

    @Test
    void everyMessageHasAnExampleHereOrInTheCatalogue() throws IOException {
        Set<Class<?>> shown = examples().stream()
                .map(xml -> isReply(xml)
                        ? Wire.readResponse(xml).reply().getClass()
                        : Wire.readRequest(xml).getClass())
                .collect(Collectors.toSet());

        assertThat(Stream.of(Request.class, Request.Change.class, Reply.class)
                        .flatMap(type -> Arrays.stream(type.getPermittedSubclasses()))
                        .filter(type -> type.isRecord() && !shown.contains(type))
                        .map(Class::getSimpleName))
                .containsExactlyInAnyOrder("Catalogue", "CatalogueMap", "Suggestions", "CataloguePiece");
    }

    @Test
    void whatALaterVersionAddsIsIgnored() {
        String xml =
                "<lookup xmlns='urn:vicino:1' extra='1'><later/><item xmlns='other' buddy='x'/><item buddy='a@b'/></lookup>";

        assertThat(Wire.readRequest(xml)).isEqualTo(new Request.Lookup(List.of(Address.of("a@b"))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "<hello|not well-formed",
                "<!DOCTYPE a [<!ENTITY e 'x'>]><hello xmlns='urn:vicino:1'>&e;</hello>|document type",
                "<ask xmlns='urn:vicino:1'><seek/><seek/></ask>|more than one <seek>",
                "<withdraw xmlns='urn:vicino:1'><item buddy='a@b'/><item buddy='A@b'/></withdraw>|names a@b twice",
                "<set-standings xmlns='urn:vicino:1'><item buddy='a@b' standing='blocked'/><item buddy='A@b' standing='accepted'/></set-standings>|names a@b twice",
                "<set-standings xmlns='urn:vicino:1'><item buddy='a@b' standing='BLOCKED'/></set-standings>|accepted, blocked or stranger",
                "<fetch xmlns='urn:vicino:1' buddy='a@b/c' index='0'/>|name@domain",
                "<fetch xmlns='urn:vicino:1' buddy='a@b' index='128'/>|from 0 to 127",
                "<update xmlns='urn:vicino:1' group='1' generation='1' interval='0'>AAAA</update>|48 bytes in its content, not 3"
            })
    void aMalformedRequestIsRefusedWithItsCause(String xml, String cause) {
        assertThatThrownBy(() -> Wire.readRequest(xml))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anyMutationIsReadOrRefusedAndWhatIsReadSurvivesARoundTrip() throws IOException {
        List<String> seeds =
                examples().stream().filter(xml -> xml.length() < 2000).toList();
        List<String> scraps = List.of(
                "",
                "'",
                "<",
                ">",
                "/",
                "&",
                "&amp;",
                "&#0;",
                "=",
                "-1",
                "9".repeat(20),
                "é",
                "\u0000",
                "<item/>",
                "@",
                "]]>");
        Random random = new Random(2026);
        int read = 0;
        for (int i = 0; i < 10_000; i++) {
            StringBuilder xml = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
            for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
                int at = random.nextInt(xml.length());
                xml.replace(
                        at, Math.min(xml.length(), at + random.nextInt(5)), scraps.get(random.nextInt(scraps.size())));
            }
            String once;
            try {
                once = rewritten(xml.toString());
            } catch (Refusal refusal) {
                assertThat(refusal.getMessage()).hasSizeLessThan(400);
                continue;
            }
            assertThat(rewritten(once)).isEqualTo(once);
            read++;
        }
        assertThat(read).isBetween(200, 9000);
    }

    private static boolean isReply(String xml) {
        return xml.contains("now=");
    }

    private static String rewritten(String xml) {
        return isReply(xml) ? Wire.write(Wire.readResponse(xml)) : Wire.write(Wire.readRequest(xml));
    }

    private static String canonical(String xml) throws Exception {
        return canonical(DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml)))
                .getDocumentElement());
    }

    private static String canonical(Node node) {
        if (!(node instanceof Element element)) {
            return node.getTextContent().replaceAll("\\s", "");
        }
        return element.getTagName()
                + IntStream.range(0, element.getAttributes().getLength())
                        .mapToObj(i -> element.getAttributes().item(i).toString())
                        .sorted()
                        .toList()
                + IntStream.range(0, element.getChildNodes().getLength())
                        .mapToObj(i -> canonical(element.getChildNodes().item(i)))
                        .collect(Collectors.joining("", "(", ")"));
    }
}
