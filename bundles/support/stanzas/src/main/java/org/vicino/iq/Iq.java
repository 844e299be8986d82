package org.vicino.iq;

import java.util.List;
import java.util.function.Supplier;

/**
 * An IQ of type get or set, as far as its reply depends on it.
 *
 * @param sender the sender's address without its resource, or empty if it has none
 */
public record Iq(boolean isGet, String sender, List<Child> children) {
    /**
     * A child element.
     *
     * @param node its attribute {@code node}, or empty
     * @param xml writes it out, within {@link PayloadBounds}
     */
    public record Child(String name, String namespace, String node, Supplier<String> xml) {
        boolean is(String otherName, String otherNamespace) {
            return name.equals(otherName) && namespace.equals(otherNamespace);
        }
    }
}
