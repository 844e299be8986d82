package org.vicino.openfire;

import java.io.File;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * Java 17 remembers the last record for which it made {@code equals}, {@code hashCode} or {@code toString}. That is
 * usually one of ours, and would keep the unloaded plugin's class loader alive.
 */
final class JdkCaches {
    private JdkCaches() {}

    /** Has the JDK make those methods for a class of its own, which takes our record's place. */
    static void displaceOurRecords() {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        try {
            MethodHandle name = lookup.findVirtual(File.class, "getName", MethodType.methodType(String.class));
            for (String method : List.of("equals", "hashCode", "toString")) {
                ObjectMethods.bootstrap(lookup, method, MethodHandle.class, File.class, "name", name);
            }
        } catch (Throwable e) {
            throw new IllegalStateException("The JDK cannot make the methods of a record", e);
        }
    }
}
