package org.vicino.naive;

import java.io.StringReader;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.sql.DataSource;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.vicino.api.Address;
import org.vicino.api.geo.Position;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.ServiceProvider;

/**
 * The paper's Naive protocol: users tell the server where they are, and it compares distances. It outranks the real
 * service provider and passes on all that is not its own, so both share one component and one database.
 */
@Component(
        immediate = true,
        property = {"service.ranking:Integer=10", "naive=true"})
public final class NaiveService implements ServiceProvider {
    public static final String NAMESPACE = "urn:naive:1";

    /** A namespace is declared within this many characters of the start. */
    private static final int HEAD = 40;

    private final ServiceProvider real;
    private final Positions positions;
    private final XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
    private final ExecutorService worker = Executors.newSingleThreadExecutor();

    @Activate
    public NaiveService(
            @Reference(target = "(!(naive=true))") ServiceProvider real,
            @Reference(target = "(dataSourceName=vicino)") DataSource database)
            throws SQLException {
        this.real = real;
        this.positions = new Positions(database);
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    }

    @Deactivate
    void deactivate() {
        worker.shutdown();
    }

    @Override
    public CompletionStage<String> handle(Address sender, String payload) {
        return payload.lastIndexOf(NAMESPACE, HEAD) < 0
                ? real.handle(sender, payload)
                : CompletableFuture.supplyAsync(() -> answer(sender, payload), worker);
    }

    @Override
    public List<String> features() {
        return real.features();
    }

    @Override
    public void deleteUser(Address user) {
        real.deleteUser(user);
    }

    private String answer(Address sender, String payload) {
        StringBuilder xml = new StringBuilder("<answers xmlns='" + NAMESPACE + "'>");
        try {
            XMLStreamReader request = parsers.createXMLStreamReader(new StringReader(payload));
            request.nextTag();
            switch (request.getLocalName()) {
                case "allow" -> positions.allow(sender, Address.of(request.getAttributeValue(null, "buddy")));
                case "update" -> positions.put(sender, position(request));
                case "ask" ->
                    positions.compare(
                            sender,
                            position(request),
                            number(request, "within"),
                            (buddy, near) -> xml.append(near ? "<near buddy='" : "<far buddy='")
                                    .append(buddy)
                                    .append("'/>"));
                default -> throw new Refusal(Refusal.Condition.BAD_REQUEST, "Naive has no such request.");
            }
        } catch (XMLStreamException | SQLException e) {
            throw new Refusal(Refusal.Condition.INTERNAL_SERVER_ERROR, "Naive failed: " + e.getMessage());
        }
        return xml.append("</answers>").toString();
    }

    private static Position position(XMLStreamReader request) {
        return new Position(number(request, "lat"), number(request, "lon"));
    }

    private static double number(XMLStreamReader request, String attribute) {
        return Double.parseDouble(request.getAttributeValue(null, attribute));
    }
}
