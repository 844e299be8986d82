package org.vicino.openfire;

import static java.util.concurrent.CompletableFuture.completedStage;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.dom4j.Element;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vicino.api.Address;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Refusal.Condition;
import org.vicino.api.server.ServiceProvider;
import org.xmpp.component.Component;
import org.xmpp.component.ComponentException;
import org.xmpp.component.ComponentManager;
import org.xmpp.packet.IQ;
import org.xmpp.packet.JID;
import org.xmpp.packet.Packet;
import org.xmpp.packet.PacketError;

/** Gives each IQ request exactly one reply. It runs on Openfire's I/O threads, so it waits for nothing. */
final class VicinoComponent implements Component {
    private static final Logger LOG = LoggerFactory.getLogger(VicinoComponent.class);
    private static final String INFO = "http://jabber.org/protocol/disco#info";
    private static final String ITEMS = "http://jabber.org/protocol/disco#items";
    private static final String PING = "urn:xmpp:ping";

    interface Outlet {
        void send(Component from, Packet packet) throws ComponentException;
    }

    private final Supplier<Optional<ServiceProvider>> provider;
    private final Outlet outlet;
    private final Payloads payloads = new Payloads();

    VicinoComponent(Supplier<Optional<ServiceProvider>> provider, Outlet outlet) {
        this.provider = provider;
        this.outlet = outlet;
    }

    static Refusal notRunning() {
        return new Refusal(Condition.SERVICE_UNAVAILABLE, "The service provider is not running at the moment.");
    }

    @Override
    public void processPacket(Packet packet) {
        if (packet instanceof IQ request && request.isRequest()) {
            try {
                answer(request)
                        .exceptionally(failure -> error(request, failure))
                        .thenAccept(this::send);
            } catch (RuntimeException e) {
                send(error(request, e));
            }
        }
    }

    private CompletionStage<IQ> answer(IQ request) {
        List<Element> children = request.getElement().elements();
        if (children.size() != 1) {
            throw new Refusal(
                    Condition.BAD_REQUEST, "A request must have exactly one child, not " + children.size() + ".");
        }
        Element child = children.get(0);
        IQ result = IQ.createResultIQ(request);
        if (request.getType() == IQ.Type.get) {
            if (is(child, "ping", PING)) {
                return completedStage(result);
            }
            if (is(child, "query", INFO) || is(child, "query", ITEMS)) {
                return completedStage(discover(child, result));
            }
        }
        Address sender = Accounts.of(request.getFrom())
                .orElseThrow(() -> new Refusal(
                        Condition.FORBIDDEN,
                        "Only a user may ask, with an address of the form name@domain in at most " + Address.MAX_LENGTH
                                + " characters."));
        ServiceProvider service = provider.get().orElseThrow(VicinoComponent::notRunning);
        return service.handle(sender, payloads.write(child)).thenApply(xml -> {
            result.setChildElement(payloads.read(xml));
            return result;
        });
    }

    private static boolean is(Element element, String name, String namespace) {
        return element.getName().equals(name) && element.getNamespaceURI().equals(namespace);
    }

    /** Answers even with no service provider: Openfire asks once, and lists only a component that answers. */
    private IQ discover(Element query, IQ result) {
        if (!query.attributeValue("node", "").isEmpty()) {
            result.setError(new PacketError(
                    PacketError.Condition.item_not_found, PacketError.Type.cancel, "Vicino has no nodes."));
            return result;
        }
        Element answer = result.setChildElement("query", query.getNamespaceURI());
        if (query.getNamespaceURI().equals(INFO)) {
            answer.addElement("identity")
                    .addAttribute("category", "component")
                    .addAttribute("type", "generic")
                    .addAttribute("name", getName());
            Set<String> features = new LinkedHashSet<>(List.of(INFO, ITEMS, PING));
            provider.get().ifPresent(service -> features.addAll(service.features()));
            features.forEach(feature -> answer.addElement("feature").addAttribute("var", feature));
        }
        return result;
    }

    private static IQ error(IQ request, Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        Refusal refusal = cause instanceof Refusal known ? known : unexpected(cause);
        IQ reply = IQ.createResultIQ(request);
        reply.setError(new PacketError(
                PacketError.Condition.fromXMPP(refusal.condition().element()),
                PacketError.Type.fromXMPP(refusal.condition().type()),
                refusal.getMessage()));
        return reply;
    }

    private static Refusal unexpected(Throwable cause) {
        LOG.error("A request failed.", withoutMessage(cause));
        return new Refusal(Condition.INTERNAL_SERVER_ERROR, "The server failed to answer; its log says where.");
    }

    /** The kind and the place of a failure. Its message could quote a payload. */
    private static Throwable withoutMessage(Throwable failure) {
        Throwable bare = new Throwable(failure.getClass().getName());
        bare.setStackTrace(failure.getStackTrace());
        return bare;
    }

    private void send(IQ reply) {
        try {
            outlet.send(this, reply);
        } catch (ComponentException | RuntimeException e) {
            LOG.warn("A reply could not be sent.", withoutMessage(e));
        }
    }

    @Override
    public String getName() {
        return "Vicino";
    }

    @Override
    public String getDescription() {
        return "Tells users which buddies are near";
    }

    @Override
    public void initialize(JID address, ComponentManager manager) {}

    @Override
    public void start() {}

    @Override
    public void shutdown() {}
}
