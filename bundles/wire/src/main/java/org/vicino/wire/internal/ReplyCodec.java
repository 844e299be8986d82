package org.vicino.wire.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Terms;
import org.vicino.api.keys.Delivery;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.MapPiece;
import org.vicino.api.server.Registration;
import org.vicino.wire.Limits;
import org.vicino.wire.Reply;
import org.vicino.wire.Response;

/** The XML form of each reply. */
public final class ReplyCodec {
    private static final int MAX_NAME = 64;
    static final int MAX_TAG = 32;

    private ReplyCodec() {}

    public static Node write(Response response) {
        return write(response.reply())
                .with("now", response.now().toEpochMilli())
                .with("length", response.intervalLength().toSeconds());
    }

    public static Response read(Node node) {
        Reply reply = readReply(node);
        return new Response(
                Instant.ofEpochMilli(node.number("now", 0, Node.MAX_SECOND * 1000)),
                Duration.ofSeconds(node.number("length", Interval.SHORTEST.toSeconds(), Interval.LONGEST.toSeconds())),
                reply);
    }

    private static Node write(Reply reply) {
        if (reply instanceof Reply.Welcome welcome) {
            return new Node("welcome")
                    .with("max-bytes", welcome.limits().maxBytes())
                    .with("max-buddies", welcome.limits().maxBuddies())
                    .with("max-set", welcome.limits().maxSet())
                    .with("max-tests", welcome.limits().maxTests())
                    .withChildren(welcome.own().stream().toList(), own -> RequestCodec.writeRegistration("own", own));
        } else if (reply instanceof Reply.Identities identities) {
            return new Node("identities")
                    .withChildren(
                            new TreeMap<>(identities.identities()).entrySet(),
                            each -> new Node("identity")
                                    .with("buddy", each.getKey())
                                    .withContent(each.getValue()))
                    .withChildren(
                            new TreeSet<>(identities.unserved()), buddy -> new Node("unserved").with("buddy", buddy));
        } else if (reply instanceof Reply.Grants grants) {
            return new Node("grants")
                    .with("tag", grants.tag())
                    .withIfPresent("next", grants.next())
                    .withChildren(
                            new TreeMap<>(grants.generations()).entrySet(),
                            each -> new Node("grant")
                                    .with("buddy", each.getKey())
                                    .with("generation", each.getValue()))
                    .withChildren(
                            new TreeMap<>(grants.mapPieces()).entrySet(),
                            each -> new Node("map")
                                    .with("generation", each.getKey())
                                    .with("pieces", each.getValue()));
        } else if (reply instanceof Reply.Standings standings) {
            return RequestCodec.writeStandings("standing-list", standings.standings())
                    .withIfPresent("next", standings.next());
        } else if (reply instanceof Reply.Piece piece) {
            return piece.piece()
                    .map(found ->
                            new Node("piece").with("pieces", found.pieces()).withContent(found.content()))
                    .orElseGet(() -> new Node("piece").with("pieces", 0));
        } else if (reply instanceof Reply.Envelopes envelopes) {
            return new Node("envelopes").withChildren(envelopes.deliveries(), ReplyCodec::writeDelivery);
        } else if (reply instanceof Reply.Suggestions suggestions) {
            return CatalogueCodec.write(suggestions);
        } else if (reply instanceof Reply.CataloguePiece piece) {
            return CatalogueCodec.write(piece);
        } else if (reply instanceof Reply.Stored stored) {
            return new Node("stored").with("grants", stored.grants());
        } else if (reply instanceof Reply.Answers answers) {
            return new Node("answers")
                    .with("inbox", answers.inbox())
                    .withIfPresent("next", answers.next())
                    .withChildren(answers.entries(), ReplyCodec::writeEntry);
        }
        return new Node("done");
    }

    private static Reply readReply(Node node) {
        return switch (node.name()) {
            case "welcome" ->
                new Reply.Welcome(
                        new Limits(
                                node.integer("max-bytes", 1, Integer.MAX_VALUE),
                                node.integer("max-buddies", 1, Integer.MAX_VALUE),
                                node.integer("max-set", 1, Terms.SERVER_LIMIT),
                                node.integer("max-tests", 1, Integer.MAX_VALUE)),
                        node.child("own", RequestCodec::readRegistration));
            case "done" -> new Reply.Done();
            case "identities" ->
                new Reply.Identities(
                        byBuddy(node, "identity", each -> each.content(1, Registration.MAX_IDENTITY_LENGTH)),
                        Set.copyOf(node.children("unserved", Node::buddy)));
            case "grants" ->
                new Reply.Grants(
                        byBuddy(node, "grant", Node::generation),
                        node.children("map", map -> map).stream()
                                .collect(Collectors.toUnmodifiableMap(
                                        Node::generation, ReplyCodec::pieces, (first, second) -> first)),
                        node.bytes("tag", 1, MAX_TAG),
                        node.optional("next", node::address));
            case "standing-list" ->
                new Reply.Standings(RequestCodec.readStandings(node), node.optional("next", node::address));
            case "envelopes" -> new Reply.Envelopes(node.children("envelope", ReplyCodec::readDelivery));
            case "piece" ->
                new Reply.Piece(
                        pieces(node) == 0
                                ? Optional.empty()
                                : Optional.of(
                                        new MapPiece(pieces(node), node.content(MapPiece.LENGTH, MapPiece.LENGTH))));
            case "suggestions" -> CatalogueCodec.readSuggestions(node);
            case "catalogue-piece" -> CatalogueCodec.readPiece(node);
            case "stored" -> new Reply.Stored(node.integer("grants", 0, Integer.MAX_VALUE));
            case "answers" ->
                new Reply.Answers(
                        node.children().stream()
                                .flatMap(child -> readEntry(child).stream())
                                .toList(),
                        node.bytes("inbox", 1, MAX_TAG),
                        node.optional("next", node::address));
            default -> throw node.wrong("is no known reply");
        };
    }

    private static int pieces(Node node) {
        return node.integer("pieces", 0, MapPiece.MAX_PIECES);
    }

    private static <T> Map<Address, T> byBuddy(Node node, String name, Function<Node, T> reader) {
        return node.children(name, child -> child).stream()
                .collect(Collectors.toUnmodifiableMap(Node::buddy, reader, (first, second) -> first));
    }

    private static Node writeDelivery(Delivery delivery) {
        return new Node("envelope")
                .with("buddy", delivery.buddy())
                .with("generation", delivery.generation())
                .with("identity", delivery.identity())
                .withContent(delivery.sealed());
    }

    private static Delivery readDelivery(Node node) {
        return new Delivery(
                node.buddy(),
                node.generation(),
                node.bytes("identity", 1, Registration.MAX_IDENTITY_LENGTH),
                node.content(1, Envelope.MAX_LENGTH));
    }

    private static Node writeEntry(Reply.Entry entry) {
        if (entry instanceof Reply.Sealed sealed) {
            return new Node("sealed")
                    .with("buddy", sealed.buddy())
                    .with("interval", sealed.interval().getEpochSecond())
                    .withContent(sealed.sealed());
        } else if (entry instanceof Reply.Probed probed) {
            return ReachCodec.write(probed);
        } else if (entry instanceof Reply.Tested tested) {
            return new Node("tested")
                    .with("buddy", tested.buddy())
                    .with("sealed", tested.sealed())
                    .with("blinded", tested.blinded())
                    .withContent(tested.digests());
        }
        return new Node("refused").with("buddy", entry.buddy()).with("limit", ((Reply.Refused) entry).limit());
    }

    /** Lengths are left to whoever opens the values, so that a bad one spoils the answer for one buddy only. */
    private static Optional<Reply.Entry> readEntry(Node node) {
        int any = Integer.MAX_VALUE;
        return switch (node.name()) {
            case "sealed" -> Optional.of(new Reply.Sealed(node.buddy(), node.interval(), node.content(0, any)));
            case "tested" ->
                Optional.of(new Reply.Tested(
                        node.buddy(),
                        node.bytes("sealed", 0, any),
                        node.bytes("blinded", 0, any),
                        node.content(0, any)));
            case "probed" -> Optional.of(ReachCodec.readProbed(node));
            case "refused" -> Optional.of(new Reply.Refused(node.buddy(), node.string("limit", MAX_NAME)));
            default -> Optional.empty();
        };
    }
}
