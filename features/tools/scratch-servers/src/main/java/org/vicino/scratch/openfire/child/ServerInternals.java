package org.vicino.scratch.openfire.child;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.util.Arrays;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jivesoftware.openfire.XMPPServer;
import org.jivesoftware.openfire.container.PluginManager;
import org.jivesoftware.openfire.container.PluginMonitor;

/** What tests of reloading and of load need of Openfire and of its JVM. */
final class ServerInternals {
    private ServerInternals() {}

    /** Openfire would do this within 20 s. Version 4.2 has no public way to ask for it and wait. */
    static void scanPlugins() {
        try {
            Field monitor = PluginManager.class.getDeclaredField("pluginMonitor");
            monitor.setAccessible(true);
            ((PluginMonitor) monitor.get(XMPPServer.getInstance().getPluginManager())).runNow(true);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This Openfire has no plugin monitor", e);
        }
    }

    static long allocatedBytes() {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .filter(bytes -> bytes > 0)
                .sum();
    }

    static long liveBytes() {
        diagnose("gcRun");
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    static String diagnose(String operation) {
        try {
            return (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            operation,
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()});
        } catch (JMException e) {
            throw new IllegalStateException("This JVM cannot run " + operation, e);
        }
    }
}
