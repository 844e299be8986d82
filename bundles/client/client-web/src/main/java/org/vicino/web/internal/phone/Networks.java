package org.vicino.web.internal.phone;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Comparator;
import java.util.List;
import org.vicino.api.VicinoException;

/** This machine's own addresses. No name is looked up. */
final class Networks {
    private Networks() {}

    /** Those that a phone is likeliest to reach come first. */
    static List<String> addresses() {
        return all().stream().map(Networks::text).toList();
    }

    static InetAddress find(String text) {
        return all().stream()
                .filter(address -> text(address).equals(text))
                .findFirst()
                .orElseThrow(() -> VicinoException.invalid("This computer does not have the address " + text + "."));
    }

    private static List<InetAddress> all() {
        try {
            return NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> !address.isLinkLocalAddress())
                    .sorted(Comparator.comparing(InetAddress::isLoopbackAddress)
                            .thenComparing(address -> !(address instanceof Inet4Address))
                            .thenComparing(address -> !address.isSiteLocalAddress()))
                    .toList();
        } catch (SocketException e) {
            throw VicinoException.storage("list this computer's addresses", e);
        }
    }

    private static String text(InetAddress address) {
        return address.getHostAddress().replaceFirst("%.*", "");
    }
}
