package org.vicino.openfire.console;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vicino.api.VicinoException;

/** The Settings page, which has the service provider's settings and the catalogue. */
public final class SettingsServlet extends ConsoleServlet {
    private static final long serialVersionUID = 1L;

    public SettingsServlet() {
        super("settings");
    }

    @Override
    Map<String, Object> show(Visit visit, Form typed) {
        Map<String, Object> model = new HashMap<>(Map.of(
                "fields", new SettingsForm(visit).fields(typed),
                "typedLabel", typed.text("label"),
                "typedSpec", typed.text("spec")));
        try {
            model.put("entries", new CatalogueForm(visit).entries());
        } catch (VicinoException outage) {
            model.putAll(Map.of("entries", List.of(), "notes", List.of(outage.getMessage())));
        }
        return model;
    }

    @Override
    List<String> change(Visit visit, Form form) {
        return switch (form.action()) {
            case SettingsForm.SAVE -> new SettingsForm(visit).save(form);
            case "suggest" -> new CatalogueForm(visit).add(form);
            case "withdraw" -> new CatalogueForm(visit).remove(form.text("entry"));
            default -> throw form.unknownAction();
        };
    }
}
