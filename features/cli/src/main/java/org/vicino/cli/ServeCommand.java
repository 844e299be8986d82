package org.vicino.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Pattern;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "serve",
        description = {
            "Run the service provider as an external component (XEP-0114) of any XMPP server.",
            "That protocol has no TLS: run this on the server's machine, or through a tunnel.",
            "The component's secret comes from --secret-file, VICINO_COMPONENT_SECRET, the terminal or standard input.",
            "The embedded database and your own bundles are in the folder 'server' of the home."
        },
        footer = "%nExamples:%n  vicino serve vicino.example.org --set interval=120%n"
                + "  vicino serve vicino.example.org --database 'jdbc:postgresql://db/vicino?user=vicino'")
final class ServeCommand extends Subcommand {
    @Parameters(paramLabel = "ADDRESS", description = "The component's address, such as vicino.example.org.")
    private String address = "";

    @Option(
            names = "--server",
            paramLabel = "HOST[:PORT]",
            description = "The XMPP server's port for components. Default: 127.0.0.1:5347.")
    private Optional<String> server = Optional.empty();

    @Option(names = "--secret-file", paramLabel = "FILE", description = "Its first line is the component's secret.")
    private Optional<Path> secretFile = Optional.empty();

    @Option(
            names = "--domains",
            paramLabel = "DOMAIN,...",
            description = "Whose users to serve, or * for all. Default: the domain above the component's address.")
    private Optional<String> domains = Optional.empty();

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A setting of the service provider, such as interval (in seconds) or max-tests.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--suggest",
            paramLabel = "LABEL=GRANULARITY",
            description = "Add this to the catalogue, unless the label is there already.")
    private Map<String, String> suggested = new LinkedHashMap<>();

    @Option(names = "--withdraw", paramLabel = "LABEL", description = "Take this out of the catalogue first.")
    private List<String> withdrawn = List.of();

    @Option(
            names = "--database",
            paramLabel = "JDBC-URL",
            description = "A PostgreSQL database, which nodes can share. Default: the embedded database.")
    private Optional<String> database = Optional.empty();

    @Option(
            names = "--database-password-file",
            paramLabel = "FILE",
            description = "Its first line is the database's password. Default: VICINO_DATABASE_PASSWORD, or none.")
    private Optional<Path> passwordFile = Optional.empty();

    @Option(names = "--ask-database-password", description = "Ask for the database's password.")
    private boolean askPassword;

    @Override
    protected void run() throws InterruptedException {
        if (database.filter(Pattern.compile("(?i)password=|//[^/?]*@").asPredicate())
                .isPresent()) {
            throw VicinoException.invalid("A password is never an argument. Give the URL only ?user=USER, and set"
                    + " VICINO_DATABASE_PASSWORD or use --database-password-file.");
        }
        Map<String, String> all = allSettings();
        Secret secret = secretFile.map(Secrets::inFile).orElseGet(() -> Secrets.componentSecret(address));
        Optional<Secret> password = database.flatMap(
                url -> passwordFile.map(Secrets::inFile).or(() -> Secrets.databasePassword(askPassword)));
        try (Server running = new Server(home().folder().resolve("server"), out(), err())) {
            running.open(database, password, all);
            withdrawn.forEach(running::withdraw);
            suggested.forEach(running::suggest);
            running.connect(address, server, secret);
            new CountDownLatch(1).await();
        }
    }

    private Map<String, String> allSettings() {
        Map<String, String> all = new HashMap<>(settings);
        domains.ifPresent(list -> all.put("domains", list));
        if (!all.containsKey("domains")) {
            if (!address.contains(".") || address.contains("@")) {
                throw VicinoException.invalid("The component's address must be a subdomain such as vicino.example.org,"
                        + " not '" + address + "'.");
            }
            all.put("domains", address.substring(address.indexOf('.') + 1));
        }
        return all;
    }
}
