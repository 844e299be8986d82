package org.vicino.openfire.console;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.vicino.api.VicinoException;

/** What all pages have in common: administrators only, GET shows, and only a POST with the token changes. */
abstract class ConsoleServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    /** Names the template, the texts, and the page in {@code plugin.xml} and {@code web-custom.xml}. */
    private final String page;

    ConsoleServlet(String page) {
        this.page = page;
    }

    /**
     * The values for the page's template.
     *
     * @param typed the form that has just been refused, or an empty one
     */
    abstract Map<String, Object> show(Visit visit, Form typed);

    /** Carries out the form's action and returns what to tell the administrator, or throws the reason why not. */
    List<String> change(Visit visit, Form form) {
        throw form.unknownAction();
    }

    @Override
    protected final void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Optional<Visit> visit = Visit.ofAdministrator(request);
        if (visit.isEmpty()) {
            response.sendError(HttpServletResponse.SC_FORBIDDEN);
            return;
        }
        render(visit.get(), Form.EMPTY, Optional.empty(), response);
    }

    @Override
    protected final void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Visit visit = Visit.ofAdministrator(request).orElse(null);
        if (visit == null) {
            response.sendError(HttpServletResponse.SC_FORBIDDEN);
            return;
        }
        Form typed = Form.EMPTY;
        try {
            Form form = Form.read(request);
            if (!visit.hasToken(form.text("token"))) {
                response.setStatus(HttpServletResponse.SC_FORBIDDEN);
                throw VicinoException.invalid(visit.text("page.stale"));
            }
            typed = form;
            visit.leaveNews(change(visit, form));
            // So that reloading the page does not repeat the change.
            response.sendRedirect("vicino-" + page + ".jsp");
        } catch (VicinoException e) {
            render(visit, typed, Optional.of(e.getMessage()), response);
        }
    }

    private void render(Visit visit, Form typed, Optional<String> refusal, HttpServletResponse response)
            throws IOException {
        Map<String, Object> model = new HashMap<>(visit.texts().all());
        model.put("page", page);
        model.put("title", visit.text(page + ".title"));
        model.put("token", visit.token());
        List<String> news = visit.takeNews();
        model.put("done", news.stream().limit(1).toList());
        model.put("notes", news.stream().skip(1).toList());
        model.put("errors", refusal.stream().toList());
        String content = page;
        try {
            model.putAll(show(visit, typed));
        } catch (VicinoException e) {
            model.put("errors", List.of(refusal.orElse(e.getMessage())));
            content = "unavailable";
        }
        response.setContentType("text/html; charset=UTF-8");
        response.setHeader("Cache-Control", "no-store");
        response.getWriter().write(Templates.render(content, model));
    }
}
