package org.vicino.compatibility.suggester;

import java.nio.file.Path;
import java.util.Dictionary;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.vicino.api.server.Catalogue;

/** A bundle that adds the map named in its manifest to the catalogue. */
public final class Suggester implements BundleActivator {
    public static final String LABEL = "Suggested-Label";
    public static final String FILE = "Suggested-File";

    @Override
    public void start(BundleContext context) {
        Dictionary<String, String> headers = context.getBundle().getHeaders();
        context.getService(context.getServiceReference(Catalogue.class))
                .addMap(headers.get(LABEL), Path.of(headers.get(FILE)), note -> {});
    }

    @Override
    public void stop(BundleContext context) {}
}
