package org.vicino.cli;

import io.nayuki.qrcodegen.QrCode;
import java.util.List;
import java.util.Optional;
import org.vicino.app.User;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "invite",
        description = {
            "Print a link by which a buddy can share with you, under keys that they know to be yours.",
            "It holds no secret, and shares nothing of yours."
        },
        footer = "%nExample:%n  vicino invite")
final class InviteCommand extends SessionCommand {
    private static final int MARGIN = 4;

    @Option(names = "--qr", negatable = true, description = "Draw its QR code. Default: in a terminal.")
    private Optional<Boolean> qr = Optional.empty();

    /** A running client has a terminal of its own. */
    @Override
    List<String> prepare() {
        if (qr.isPresent() || Terminal.console().isEmpty()) {
            return List.of();
        }
        qr = Optional.of(true);
        return List.of("--qr");
    }

    @Override
    void run(User user) {
        String link = user.session().invitation().link();
        if (qr.orElse(false)) {
            draw(QrCode.encodeText(link, QrCode.Ecc.LOW));
        }
        out().println(link);
        note("Hand it over in person, or by any way but this server. Your buddy runs: vicino share 'LINK'");
    }

    /** Two rows to a line, black on white whatever the terminal's colours. */
    private void draw(QrCode code) {
        for (int y = -MARGIN; y < code.size + MARGIN; y += 2) {
            StringBuilder line = new StringBuilder("\033[30;107m");
            for (int x = -MARGIN; x < code.size + MARGIN; x++) {
                line.append(" ▀▄█".charAt((code.getModule(x, y) ? 1 : 0) + (code.getModule(x, y + 1) ? 2 : 0)));
            }
            out().println(line + "\033[0m");
        }
    }
}
