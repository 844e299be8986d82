package org.vicino.wire.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Reach;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.MapPiece;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Registration;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** The XML form of each request. */
public final class RequestCodec {
    static final int MAX_NAME = 64;
    private static final int UPDATE_LENGTH = KeyedHash.LENGTH + Wire.SEALED_LENGTH;

    private RequestCodec() {}

    public static Node write(Request<?> request) {
        if (request instanceof Request.Hello) {
            return new Node("hello");
        } else if (request instanceof Request.Publish publish) {
            return writeRegistration("publish", publish.registration())
                    .withIfPresent("previous", publish.previousClient())
                    .withIfPresent("replace", Optional.of(publish.replace()).filter(replace -> replace));
        } else if (request instanceof Request.Leave leave) {
            return new Node("leave").withChildren(leave.parcels(), RequestCodec::writeParcel);
        } else if (request instanceof Request.Withdraw withdraw) {
            return writeBuddies("withdraw", withdraw.buddies());
        } else if (request instanceof Request.Deposit deposit) {
            return new Node("deposit")
                    .with("generation", deposit.generation())
                    .with("index", deposit.index())
                    .withContent(deposit.content());
        } else if (request instanceof Request.Fetch fetch) {
            return new Node("fetch").with("buddy", fetch.buddy()).with("index", fetch.index());
        } else if (request instanceof Request.Catalogue) {
            return new Node("catalogue");
        } else if (request instanceof Request.CatalogueMap map) {
            return CatalogueCodec.write(map);
        } else if (request instanceof Request.Retract retract) {
            return new Node("retract").with("group", retract.group());
        } else if (request instanceof Request.Forget) {
            return new Node("forget");
        } else if (request instanceof Request.Lookup lookup) {
            return writeBuddies("lookup", lookup.buddies());
        } else if (request instanceof Request.Outbox outbox) {
            return new Node("outbox").withIfPresent("after", outbox.after());
        } else if (request instanceof Request.Inbox inbox) {
            return new Node("inbox").withIfPresent("after", inbox.after());
        } else if (request instanceof Request.Collect collect) {
            return writeBuddies("collect", collect.buddies());
        } else if (request instanceof Request.Standings standings) {
            return new Node("standings").withIfPresent("after", standings.after());
        } else if (request instanceof Request.SetStandings set) {
            return writeStandings("set-standings", set.standings());
        } else if (request instanceof Request.ReachUpdate update) {
            return ReachCodec.write(update);
        } else if (request instanceof Request.Update update) {
            return new Node("update")
                    .with("group", update.group())
                    .with("generation", update.generation())
                    .with("interval", update.interval().getEpochSecond())
                    .withContent(Bytes.join(update.hash(), update.sealed()));
        }
        return writeAsk((Request.Ask) request);
    }

    public static Request<?> read(Node node) {
        return switch (node.name()) {
            case "hello" -> new Request.Hello();
            case "publish" ->
                new Request.Publish(
                        readRegistration(node),
                        node.optional("previous", name -> node.string(name, Registration.MAX_CLIENT_LENGTH)),
                        node.flag("replace"));
            case "leave" -> {
                List<Request.Parcel> parcels = node.children("envelope", RequestCodec::readParcel);
                yield new Request.Leave(distinct(node, parcels, Request.Parcel::buddy));
            }
            case "withdraw" -> new Request.Withdraw(readBuddies(node, Integer.MAX_VALUE));
            case "deposit" ->
                new Request.Deposit(
                        node.generation(), pieceIndex(node), node.content(MapPiece.LENGTH, MapPiece.LENGTH));
            case "fetch" -> new Request.Fetch(node.buddy(), pieceIndex(node));
            case "catalogue" -> new Request.Catalogue();
            case "catalogue-map" -> CatalogueCodec.readMapRequest(node);
            case "retract" -> new Request.Retract(node.integer("group", 1, Grant.MAX_GROUPS));
            case "forget" -> new Request.Forget();
            case "lookup" -> new Request.Lookup(readBuddies(node, Wire.BATCH));
            case "outbox" -> new Request.Outbox(node.optional("after", node::address));
            case "inbox" -> new Request.Inbox(node.optional("after", node::address));
            case "collect" -> new Request.Collect(readBuddies(node, Wire.BATCH));
            case "standings" -> new Request.Standings(node.optional("after", node::address));
            case "set-standings" -> new Request.SetStandings(readStandings(node));
            case "update" -> readUpdate(node);
            case "reach-update" -> ReachCodec.readUpdate(node);
            case "ask" ->
                new Request.Ask(
                        node.child("seek", seek -> new Request.Seek(seek.optional("after", seek::address))),
                        node.child("hash", RequestCodec::readHash),
                        node.optional("inbox", name -> node.bytes(name, 1, ReplyCodec.MAX_TAG)),
                        ReachCodec.readProbes(node));
            default ->
                throw new Refusal(
                        Refusal.Condition.FEATURE_NOT_IMPLEMENTED, "There is no request <" + node.name() + ">.");
        };
    }

    static Node writeRegistration(String name, Registration registration) {
        return new Node(name).with("client", registration.client()).withContent(registration.identity());
    }

    static Registration readRegistration(Node node) {
        return new Registration(
                node.content(1, Registration.MAX_IDENTITY_LENGTH),
                node.string("client", Registration.MAX_CLIENT_LENGTH));
    }

    static Node writeStandings(String name, Map<Address, Standing> standings) {
        return new Node(name)
                .withChildren(
                        new TreeMap<>(standings).entrySet(),
                        each -> new Node("item")
                                .with("buddy", each.getKey())
                                .with("standing", each.getValue().name().toLowerCase(Locale.ROOT)));
    }

    static Map<Address, Standing> readStandings(Node node) {
        return distinct(node, node.children("item", item -> item), Node::buddy).stream()
                .collect(Collectors.toUnmodifiableMap(Node::buddy, RequestCodec::readStanding));
    }

    private static Standing readStanding(Node item) {
        return switch (item.string("standing", MAX_NAME)) {
            case "stranger" -> Standing.STRANGER;
            case "accepted" -> Standing.ACCEPTED;
            case "blocked" -> Standing.BLOCKED;
            default -> throw item.wrong("needs accepted, blocked or stranger in 'standing'");
        };
    }

    private static int pieceIndex(Node node) {
        return node.integer("index", 0, MapPiece.MAX_PIECES - 1);
    }

    private static Node writeBuddies(String name, List<Address> buddies) {
        return new Node(name).withChildren(buddies, buddy -> new Node("item").with("buddy", buddy));
    }

    private static List<Address> readBuddies(Node node, int most) {
        List<Address> buddies = node.children("item", Node::buddy);
        if (buddies.size() > most) {
            throw node.wrong("passes the limit of " + most + " buddies");
        }
        return distinct(node, buddies, buddy -> buddy);
    }

    private static Node writeParcel(Request.Parcel parcel) {
        return new Node("envelope")
                .with("buddy", parcel.buddy())
                .with("group", parcel.group())
                .with("generation", parcel.generation())
                .with("max-set", parcel.maxSet())
                .withIfPresent("tests", Optional.of(parcel.tests()).filter(tests -> tests > 0))
                .withContent(parcel.sealed());
    }

    private static Request.Parcel readParcel(Node node) {
        int tests = node.optional("tests", name -> node.integer(name, 1, Reach.MAX_TESTS))
                .orElse(0);
        return new Request.Parcel(
                node.buddy(),
                node.integer("group", 1, Grant.MAX_GROUPS),
                node.generation(),
                node.integer("max-set", 0, tests > 0 ? 0 : Terms.SERVER_LIMIT),
                node.content(1, Envelope.MAX_LENGTH),
                tests);
    }

    private static Request.Update readUpdate(Node node) {
        Bytes value = node.content(UPDATE_LENGTH, UPDATE_LENGTH);
        return new Request.Update(
                node.integer("group", 1, Grant.MAX_GROUPS),
                node.generation(),
                node.interval(),
                value.slice(0, KeyedHash.LENGTH),
                value.slice(KeyedHash.LENGTH, UPDATE_LENGTH));
    }

    private static Node writeAsk(Request.Ask ask) {
        Node node = new Node("ask").withIfPresent("inbox", ask.inbox());
        ask.seek().ifPresent(seek -> node.withChild(new Node("seek").withIfPresent("after", seek.after())));
        ask.hash()
                .ifPresent(hash -> node.withChild(new Node("hash")
                        .with("interval", hash.interval().getEpochSecond())
                        .with("commutative", hash.commutative())
                        .withChildren(
                                hash.tests(),
                                test -> new Node("test")
                                        .with("buddy", test.buddy())
                                        .withContent(test.elements()))));
        return node.withChildren(ask.probes(), ReachCodec::write);
    }

    private static Request.Hash readHash(Node node) {
        List<Request.SetTest> tests =
                node.children("test", test -> new Request.SetTest(test.buddy(), test.content(1, Integer.MAX_VALUE)));
        return new Request.Hash(
                node.interval(), node.string("commutative", MAX_NAME), distinct(node, tests, Request.SetTest::buddy));
    }

    static <T> List<T> distinct(Node node, List<T> items, Function<T, Address> buddy) {
        Set<Address> seen = new HashSet<>();
        for (T item : items) {
            if (!seen.add(buddy.apply(item))) {
                throw node.wrong("names " + buddy.apply(item) + " twice");
            }
        }
        return items;
    }
}
