package org.vicino.openfire.console;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpSession;
import org.jivesoftware.openfire.XMPPServer;
import org.jivesoftware.openfire.admin.AdminManager;
import org.jivesoftware.openfire.auth.AuthToken;
import org.jivesoftware.openfire.security.SecurityAuditManager;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.host.FelixHost;

/** One request of an administrator. Only strings go into the session, which may outlive the plugin's class loader. */
record Visit(String administrator, HttpSession session, Texts texts) {
    private static final String LOGIN = "jive.admin.authToken";
    private static final String TOKEN = "vicino.token";
    private static final String NEWS = "vicino.news";

    /** Openfire's filter checks this too, but any plugin can exempt paths from that filter. */
    static Optional<Visit> ofAdministrator(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        if (session != null
                && session.getAttribute(LOGIN) instanceof AuthToken login
                && login.getUsername() != null
                && AdminManager.getInstance().isUserAdmin(login.getUsername(), true)) {
            return Optional.of(new Visit(login.getUsername(), session, Texts.ofConsole()));
        }
        return Optional.empty();
    }

    FelixHost host() {
        return XMPPServer.getInstance().getPluginManager().getPlugins().stream()
                .filter(Hosted.class::isInstance)
                .map(plugin -> ((Hosted) plugin).host())
                .findFirst()
                .orElseThrow(() -> new VicinoException(VicinoException.Kind.UNSUPPORTED, text("page.stopped")));
    }

    String text(String key, Object... arguments) {
        return texts.get(key, arguments);
    }

    /** The CSRF token, which lasts as long as the session. Openfire's own changes with each request, in any tab. */
    String token() {
        if (session.getAttribute(TOKEN) instanceof String token) {
            return token;
        }
        String token = Bytes.random(32, new SecureRandom()).hex();
        session.setAttribute(TOKEN, token);
        return token;
    }

    boolean hasToken(String shown) {
        return Bytes.utf8(token()).equals(Bytes.utf8(shown));
    }

    /** Writes to Openfire's security audit log, which is in English whatever the console's language. */
    void audit(String summary, String details) {
        SecurityAuditManager.getInstance().logEvent(administrator, "Vicino: " + summary, details);
    }

    /** Keeps what was done, and then any notes on it, for the page that follows. */
    void leaveNews(List<String> sentences) {
        session.setAttribute(NEWS, sentences.toArray(String[]::new));
    }

    List<String> takeNews() {
        Object news = session.getAttribute(NEWS);
        session.removeAttribute(NEWS);
        return news instanceof String[] sentences ? List.of(sentences) : List.of();
    }
}
