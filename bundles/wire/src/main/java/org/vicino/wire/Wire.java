package org.vicino.wire;

import org.vicino.api.Bytes;
import org.vicino.wire.internal.ReplyCodec;
import org.vicino.wire.internal.RequestCodec;
import org.vicino.wire.internal.XmlReader;

/** Turns messages into the XML of an IQ's child, and back. */
public final class Wire {
    /** The namespace of version 1, and the feature by which the service is discovered. */
    public static final String NAMESPACE = "urn:vicino:1";

    /** Followed by a name, the feature that advertises a commutative cipher. */
    public static final String COMMUTATIVE_FEATURE = NAMESPACE + ":commutative:";

    /** The feature of a service provider that answers {@link Request.Standings} and {@link Request.SetStandings}. */
    public static final String STANDINGS_FEATURE = NAMESPACE + ":standings";

    /** The feature of a service provider that answers {@link Request.Retract}, and sends {@link #CHANGED}. */
    public static final String PROMPT_FEATURE = NAMESPACE + ":prompt";

    /** The child of the IQ by which the service provider tells a client that a grant to it has changed. */
    public static final String CHANGED = "<changed xmlns='" + NAMESPACE + "'/>";

    /** Followed by a name, the feature that advertises an oblivious function, and with it Reach mode. */
    public static final String OBLIVIOUS_FEATURE = NAMESPACE + ":oblivious:";

    /** The most probes in one stanza, whose reply is several times as long. */
    public static final int MAX_PROBES = 128;

    /** The number of tags in every update of Reach mode. */
    public static final int TAGS = 64;

    /** The length of a tag, in bytes. */
    public static final int TAG_LENGTH = 4;

    /** The most buddies in one lookup or collect, which keeps the reply small. */
    public static final int BATCH = 16;

    /** The length of a sealed report, in bytes. */
    public static final int SEALED_LENGTH = 32;

    /** The length of a digest, in bytes. */
    public static final int DIGEST_LENGTH = 8;

    private Wire() {}

    public static String write(Request<?> request) {
        return RequestCodec.write(request).toXml(NAMESPACE);
    }

    public static String write(Response response) {
        return ReplyCodec.write(response).toXml(NAMESPACE);
    }

    /** Reads a request, or throws a {@link Refusal} that says what is wrong with it. */
    public static Request<?> readRequest(String xml) {
        return RequestCodec.read(XmlReader.read(xml, NAMESPACE));
    }

    /** Reads a response, or throws a {@link Refusal} that says what is wrong with it. */
    public static Response readResponse(String xml) {
        return ReplyCodec.read(XmlReader.read(xml, NAMESPACE));
    }

    /** The short form in which the service provider returns a twice-blinded element. */
    public static Bytes digest(Bytes element) {
        return element.sha256().slice(0, DIGEST_LENGTH);
    }
}
