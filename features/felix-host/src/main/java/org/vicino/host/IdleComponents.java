package org.vicino.host;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * Says why components are not running. The Declarative Services API lives inside the framework, out of the host's
 * sight, so this reads its data transfer objects by reflection.
 */
final class IdleComponents {
    private static final String RUNTIME = "org.osgi.service.component.runtime.ServiceComponentRuntime";

    /**
     * Why one component is idle.
     *
     * @param broken false if it only waits for a service or a configuration
     */
    record Fault(String sentence, boolean broken) {}

    private final Object runtime;
    private final Class<?> api;

    private IdleComponents(Object runtime, Class<?> api) {
        this.runtime = runtime;
        this.api = api;
    }

    /** One sentence for each fault. */
    static List<String> explain(BundleContext context) {
        return inspect(context).stream().map(Fault::sentence).toList();
    }

    static List<Fault> of(BundleContext context, Bundle bundle) {
        return bundle.getState() == Bundle.ACTIVE && bundle.getHeaders("").get("Service-Component") != null
                ? inspect(context, bundle)
                : List.of();
    }

    /** Looks at those bundles, or with none given at all. */
    private static List<Fault> inspect(BundleContext context, Bundle... bundles) {
        try {
            ServiceReference<?>[] found = context.getAllServiceReferences(RUNTIME, null);
            if (found == null) {
                return List.of(new Fault("Declarative Services is not running.", false));
            }
            try {
                return new IdleComponents(
                                context.getService(found[0]),
                                found[0].getBundle().loadClass(RUNTIME))
                        .all(bundles);
            } finally {
                context.ungetService(found[0]);
            }
        } catch (ReflectiveOperationException | InvalidSyntaxException e) {
            return List.of(new Fault("The components cannot be inspected: " + e + ".", false));
        }
    }

    private List<Fault> all(Bundle[] bundles) throws ReflectiveOperationException {
        List<Fault> faults = new ArrayList<>();
        Collection<?> components = call("getComponentDescriptionDTOs", bundles);
        if (components.isEmpty() && bundles.length > 0) {
            faults.add(new Fault("The components that its manifest names cannot be read.", true));
        }
        for (Object component : components) {
            String subject = "The component " + field(component, "name");
            Collection<?> instances = call("getComponentConfigurationDTOs", component);
            if (instances.isEmpty() && "require".equals(field(component, "configurationPolicy"))) {
                faults.add(new Fault(subject + " lacks its configuration.", false));
            }
            for (Object instance : instances) {
                for (Object reference : (Object[]) field(instance, "unsatisfiedReferences")) {
                    faults.add(new Fault(subject + " lacks " + wanted(component, reference) + ".", false));
                }
                if (field(instance, "failure") instanceof String trace) {
                    faults.add(new Fault(subject + " failed to start (" + rootCause(trace) + ").", true));
                }
            }
        }
        return faults;
    }

    private static String wanted(Object component, Object reference) throws ReflectiveOperationException {
        Object service = field(reference, "name");
        for (Object declared : (Object[]) field(component, "references")) {
            if (field(declared, "name").equals(field(reference, "name"))) {
                service = field(declared, "interfaceName");
            }
        }
        return "a " + service + (field(reference, "target") instanceof String filter ? " with " + filter : "");
    }

    private static String rootCause(String stackTrace) {
        String marker = "\nCaused by: ";
        int last = stackTrace.lastIndexOf(marker);
        return stackTrace
                .substring(last < 0 ? 0 : last + marker.length())
                .lines()
                .findFirst()
                .orElse("");
    }

    private Collection<?> call(String method, Object argument) throws ReflectiveOperationException {
        return (Collection<?>) api.getMethod(method, argument.getClass()).invoke(runtime, argument);
    }

    private static Object field(Object dto, String name) throws ReflectiveOperationException {
        return dto.getClass().getField(name).get(dto);
    }
}
