package org.vicino.wire.internal;

import java.util.List;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Reach;
import org.vicino.api.Secret;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** The XML form of Reach mode's messages. Their values stand one after another, which keeps replies short. */
final class ReachCodec {
    private static final int TAGS_END = Wire.SEALED_LENGTH + Wire.TAGS * Wire.TAG_LENGTH;

    private ReachCodec() {}

    static Node write(Request.ReachUpdate update) {
        return new Node("reach-update")
                .with("group", update.group())
                .with("generation", update.generation())
                .with("interval", update.interval().getEpochSecond())
                .with("tests", update.tests())
                .with("function", update.function())
                .withContent(Bytes.join(
                        update.sealed(), update.tags(), Bytes.of(update.key().reveal())));
    }

    static Request.ReachUpdate readUpdate(Node node) {
        Bytes value = node.content(TAGS_END + 1, TAGS_END + ObliviousFunction.MAX_LENGTH);
        return new Request.ReachUpdate(
                node.integer("group", 1, Grant.MAX_GROUPS),
                node.generation(),
                node.interval(),
                node.integer("tests", 1, Reach.MAX_TESTS),
                node.string("function", RequestCodec.MAX_NAME),
                Secret.of(value.slice(TAGS_END, value.length()).toArray()),
                value.slice(0, Wire.SEALED_LENGTH),
                value.slice(Wire.SEALED_LENGTH, TAGS_END));
    }

    static Node write(Request.Probe probe) {
        return new Node("probe").with("buddy", probe.buddy()).withContent(probe.blinded());
    }

    static List<Request.Probe> readProbes(Node ask) {
        List<Request.Probe> probes = ask.children(
                "probe", probe -> new Request.Probe(probe.buddy(), probe.content(1, ObliviousFunction.MAX_LENGTH)));
        if (probes.size() > Wire.MAX_PROBES) {
            throw ask.wrong("passes the limit of " + Wire.MAX_PROBES + " probes");
        }
        return RequestCodec.distinct(ask, probes, Request.Probe::buddy);
    }

    static Node write(Reply.Probed probed) {
        return new Node("probed")
                .with("buddy", probed.buddy())
                .with("interval", probed.interval().getEpochSecond())
                .withContent(Bytes.join(probed.sealed(), probed.tags(), probed.evaluated()));
    }

    /** One that is too short spoils the answer for that buddy only. */
    static Reply.Probed readProbed(Node node) {
        Bytes value = node.content(0, Integer.MAX_VALUE);
        return value.length() < TAGS_END
                ? new Reply.Probed(node.buddy(), node.interval(), Bytes.EMPTY, Bytes.EMPTY, Bytes.EMPTY)
                : new Reply.Probed(
                        node.buddy(),
                        node.interval(),
                        value.slice(0, Wire.SEALED_LENGTH),
                        value.slice(Wire.SEALED_LENGTH, TAGS_END),
                        value.slice(TAGS_END, value.length()));
    }
}
