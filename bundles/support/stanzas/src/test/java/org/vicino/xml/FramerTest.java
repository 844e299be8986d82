package org.vicino.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramerTest {
    private static final int MAX_LENGTH = 20_000;

    private static Framer after(String header, String rest) throws IOException {
        Framer framer = new Framer(
                new StringReader(header + rest) {
                    @Override
                    public int read(char[] buffer, int offset, int length) throws IOException {
                        return super.read(buffer, offset, Math.min(length, 3));
                    }
                },
                MAX_LENGTH);
        assertThat(framer.header()).isEqualTo("<s id='>'/>");
        return framer;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<a/>",
                "<a b='/>' c=\"'>\"></a >",
                "<a b='/'><a/>/> '\"</a>",
                "<a><![CDATA[</a>]]]></a>",
                "<a><!-- </a> ' --><?p </a> ?></a>",
                "<a><!---><b>--><!----></a>",
                "<a b = '>'/>",
                "<a><b xmlns=\"c\"d\"></b></a>",
                "<a><stream></stream></a>",
                "<p:a><a><a>\uD83D\uDCCD</a></a></p:a>"
            })
    void anElementEndsAtItsOwnEndTag(String element) throws IOException {
        Framer framer = after("<?xml version='1.0'?>\n<s id='>'>", " \n" + element + "<next/></s>");
        assertThat(framer.next()).isEqualTo(element);
        assertThat(framer.next()).isEqualTo("<next/>");
        assertThatThrownBy(framer::next).isInstanceOf(EOFException.class);
    }

    @Test
    void aStreamMayOpenAnewWithoutClosing() throws IOException {
        Framer framer = after("<s id='>'>", "<success/><?xml version='1.0'?><s:stream a='b'><x:iq></x:iq></s:stream>");
        assertThat(List.of(framer.piece(), framer.piece(), framer.piece(), framer.piece()))
                .containsExactly("<success/>", "<s:stream a='b'>", "<x:iq></x:iq>", "</s:stream>")
                .map(Framer::name)
                .containsExactly("success", "stream", "iq", "");
    }

    @Test
    void aHugeElementIsCutOffAndTheNextIsWhole() throws IOException {
        Framer framer = after("<s id='>'>", "<a>" + "<b/>".repeat(MAX_LENGTH / 3) + "</a><next/>");
        assertThat(framer.next().length()).isEqualTo(MAX_LENGTH + 1);
        assertThat(framer.next()).isEqualTo("<next/>");
    }
}
