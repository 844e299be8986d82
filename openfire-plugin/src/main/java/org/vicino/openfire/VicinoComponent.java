package org.vicino.openfire;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.dom4j.Element;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.ServiceProvider;
import org.vicino.iq.Iq;
import org.vicino.iq.IqResponder;
import org.vicino.iq.Replies;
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

    interface Outlet {
        void send(Component from, Packet packet) throws ComponentException;
    }

    private final IqResponder responder;
    private final Predicate<JID> anonymous;
    private final Outlet outlet;
    private final Payloads payloads = new Payloads();

    VicinoComponent(Supplier<Optional<ServiceProvider>> provider, Predicate<JID> anonymous, Outlet outlet) {
        this.responder = new IqResponder(provider, failure -> LOG.error("A request failed.", failure));
        this.anonymous = anonymous;
        this.outlet = outlet;
    }

    static Refusal notRunning() {
        return IqResponder.notRunning();
    }

    @Override
    public void processPacket(Packet packet) {
        if (packet instanceof IQ request && request.isRequest()) {
            responder.answer(() -> read(request), new Stanzas(request, payloads), this::send);
        }
    }

    private Iq read(IQ request) {
        List<Element> children = request.getElement().elements();
        return new Iq(
                request.getType() == IQ.Type.get,
                request.getFrom() == null ? "" : request.getFrom().toBareJID(),
                children.stream()
                        .map(child -> new Iq.Child(
                                child.getName(),
                                child.getNamespaceURI(),
                                child.attributeValue("node", ""),
                                () -> admit(request.getFrom(), child)))
                        .toList());
    }

    /** Only the service provider's requests come here, so an anonymous client still finds it, and hears why not. */
    private String admit(JID sender, Element payload) {
        if (anonymous.test(sender)) {
            throw new Refusal(
                    Refusal.Condition.FORBIDDEN, "Vicino serves no anonymous sessions. Sign in with an account.");
        }
        return payloads.write(payload);
    }

    private record Stanzas(IQ request, Payloads payloads) implements Replies<IQ> {
        @Override
        public IQ empty() {
            return IQ.createResultIQ(request);
        }

        @Override
        public IQ result(String child) {
            IQ reply = empty();
            reply.setChildElement(payloads.read(child));
            return reply;
        }

        @Override
        public IQ notice(String client, String child) {
            IQ notice = new IQ(IQ.Type.set);
            notice.setFrom(request.getTo().getDomain());
            notice.setTo(client);
            notice.setChildElement(payloads.read(child));
            return notice;
        }

        @Override
        public IQ error(String condition, String type, String text) {
            IQ reply = empty();
            reply.setError(
                    new PacketError(PacketError.Condition.fromXMPP(condition), PacketError.Type.fromXMPP(type), text));
            return reply;
        }
    }

    private void send(IQ reply) {
        try {
            outlet.send(this, reply);
        } catch (ComponentException | RuntimeException e) {
            LOG.warn("A reply could not be sent.", IqResponder.withoutMessage(e));
        }
    }

    @Override
    public String getName() {
        return IqResponder.NAME;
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
