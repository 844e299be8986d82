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

    private final Object runtime;
    private final Class<?> api;

    private IdleComponents(Object runtime, Class<?> api) {
        this.runtime = runtime;
        this.api = api;
    }

    /** One sentence for each fault. */
    static List<String> explain(BundleContext context) {
        try {
            ServiceReference<?>[] found = context.getAllServiceReferences(RUNTIME, null);
            if (found == null) {
                return List.of("Declarative Services is not running.");
            }
            try {
                return new IdleComponents(
                                context.getService(found[0]),
                                found[0].getBundle().loadClass(RUNTIME))
                        .all();
            } finally {
                context.ungetService(found[0]);
            }
        } catch (ReflectiveOperationException | InvalidSyntaxException e) {
            return List.of("The components cannot be inspected: " + e + ".");
        }
    }

    private List<String> all() throws ReflectiveOperationException {
        List<String> faults = new ArrayList<>();
        for (Object component : call("getComponentDescriptionDTOs", new Bundle[0])) {
            String subject = "The component " + field(component, "name");
            Collection<?> instances = call("getComponentConfigurationDTOs", component);
            if (instances.isEmpty() && "require".equals(field(component, "configurationPolicy"))) {
                faults.add(subject + " lacks its configuration.");
            }
            for (Object instance : instances) {
                for (Object reference : (Object[]) field(instance, "unsatisfiedReferences")) {
                    faults.add(subject + " lacks " + wanted(component, reference) + ".");
                }
                if (field(instance, "failure") instanceof String trace) {
                    faults.add(subject + " failed to start (" + rootCause(trace) + ").");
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
