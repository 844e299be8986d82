package org.vicino.component.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.iq.PayloadBounds;

class FramerTest {
    private static Framer after(String header, String rest) throws IOException {
        Framer framer = new Framer(new StringReader(header + rest) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                return super.read(buffer, offset, Math.min(length, 3));
            }
        });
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
                "<p:a><a><a>\uD83D\uDCCD</a></a></p:a>"
            })
    void anElementEndsWhereXmlSaysItDoes(String element) throws IOException {
        Framer framer = after("<?xml version='1.0'?>\n<s id='>'>", " \n" + element + "<next/></s>");
        assertThat(framer.next()).isEqualTo(element);
        assertThat(framer.next()).isEqualTo("<next/>");
        assertThatThrownBy(framer::next).isInstanceOf(EOFException.class);
    }

    @Test
    void aHugeElementIsCutOffAndTheNextIsWhole() throws IOException {
        Framer framer = after("<s id='>'>", "<a>" + "<b/>".repeat(PayloadBounds.MAX_CHARACTERS / 3) + "</a><next/>");
        assertThat(framer.next().length()).isEqualTo(PayloadBounds.MAX_CHARACTERS + 1);
        assertThat(framer.next()).isEqualTo("<next/>");
    }
}
