package org.vicino.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.VicinoException;
import org.vicino.app.User;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The root of the command line. */
@Command(
        name = "vicino",
        description = "Tells you which of your buddies are near. The server learns nothing of where anyone is.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = VicinoCommand.Version.class,
        usageHelpAutoWidth = true,
        sortOptions = false,
        subcommands = {
            LoginCommand.class,
            InviteCommand.class,
            ShareCommand.class,
            DecisionCommands.Revoke.class,
            DecisionCommands.Remove.class,
            DecisionCommands.Accept.class,
            DecisionCommands.Decline.class,
            DecisionCommands.Block.class,
            DecisionCommands.Unblock.class,
            AtCommand.class,
            NearbyCommand.class,
            RunCommand.class,
            StatusCommand.class,
            DecisionCommands.Verify.class,
            DecisionCommands.Pause.class,
            DecisionCommands.Resume.class,
            DecisionCommands.Update.class,
            ZoneCommand.class,
            DecisionCommands.Rotate.class,
            ForgetCommand.class,
            KeyFileCommands.Passphrase.class,
            KeyFileCommands.Export.class,
            KeyFileCommands.Import.class,
            CatalogueCommand.class,
            GranuleCommand.class,
            TrackCommand.class,
            ServeCommand.class,
            BundlesCommand.class,
            CommandLine.HelpCommand.class
        })
public final class VicinoCommand {
    @Option(
            names = "--home",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The folder of your account and keys. Default: VICINO_HOME, or else your data folder.")
    private @Nullable Path home;

    private final Host host;
    private final Optional<Running> running;

    /** @param page the link of the page, if one is served */
    record Running(User user, Optional<URI> page) {}

    private VicinoCommand(Host host, Optional<Running> running) {
        this.host = host;
        this.running = running;
    }

    public static void main(String[] args) {
        System.exit(run(args, List.of()));
    }

    /** Runs one command, which may be one of {@code more}, and returns its exit code. */
    public static int run(String[] args, List<Class<? extends Subcommand>> more) {
        // Smack logs with stack traces what the client already reports in plain words.
        java.util.logging.LogManager.getLogManager().reset();
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        try (Host host = new Host(err)) {
            return execute(new VicinoCommand(host, Optional.empty()), more, args, out, err);
        }
    }

    /** Runs a command that another process handed to the running client. */
    static int runInside(Host host, Running client, String[] args, PrintWriter out, PrintWriter err) {
        return execute(new VicinoCommand(host, Optional.of(client)), List.of(), args, out, err);
    }

    Home home() {
        return new Home(home == null ? Home.usual(System.getenv(), System.getProperties()) : home);
    }

    Host host() {
        return host;
    }

    /** Present if this command is running inside {@code vicino run}. */
    Optional<Running> running() {
        return running;
    }

    private static int execute(
            VicinoCommand root,
            List<Class<? extends Subcommand>> more,
            String[] args,
            PrintWriter out,
            PrintWriter err) {
        CommandLine line = new CommandLine(root);
        more.forEach(line::addSubcommand);
        Converters.register(line);
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((wrong, unused) -> ExitCodes.usage(wrong))
                .setExecutionExceptionHandler((failure, command, parsed) -> ExitCodes.report(failure, err));
        // So that -16.8,179.9 is a position and not an option.
        Stream.of("at", "granule", "zone")
                .map(line.getSubcommands()::get)
                .forEach(command -> command.setUnmatchedOptionsArePositionalParams(true));
        line.getCommandSpec()
                .usageMessage()
                .exitCodeListHeading("%nExit codes:%n")
                .exitCodeList(ExitCodes.described());
        line.setExecutionStrategy(parsed -> {
            // Only these two may name an address that was stored so.
            boolean mending = parsed.hasSubcommand()
                    && List.of("remove", "revoke")
                            .contains(parsed.subcommand().commandSpec().name());
            try {
                Stream.of(args)
                        .filter(any -> !mending)
                        .forEach(argument -> Terminal.checkReadable(argument, "'" + argument + "'"));
            } catch (VicinoException e) {
                return ExitCodes.report(e, err);
            }
            return new CommandLine.RunLast().execute(parsed);
        });
        int code = line.execute(args);
        out.flush();
        err.flush();
        return code;
    }

    /** The version in the jar's Maven metadata. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            Properties build = new Properties();
            try (InputStream in = Version.class.getResourceAsStream("/META-INF/maven/org.vicino/cli/pom.properties")) {
                if (in != null) {
                    build.load(in);
                }
            }
            return new String[] {"vicino " + build.getProperty("version", "(not packaged)")};
        }
    }
}
