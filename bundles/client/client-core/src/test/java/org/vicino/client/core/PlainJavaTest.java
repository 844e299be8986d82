package org.vicino.client.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** The core must run on a phone, under a host that owns the network and the threads. */
class PlainJavaTest {
    @Test
    void theCoreUsesNoSmackOsgiXmlNetworkOrFileAndMakesNoThread() {
        StringWriter report = new StringWriter();
        PrintWriter out = new PrintWriter(report);
        ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, "-verbose:class", "target/classes");

        assertThat(report.toString()
                        .lines()
                        .filter(line -> line.startsWith(" "))
                        .map(line -> line.strip().split("\\s+")[2]))
                .contains("java.util.List", "org.vicino.api.Address")
                .allMatch(
                        used -> used.matches(
                                "(java\\.(lang|util|time|security|nio)|org\\.(vicino\\.(api|wire|client\\.core)|jspecify))\\..*"))
                .noneMatch(
                        used -> used.matches(".*(Executors|ThreadPool|ForkJoin|Timer|System\\$Logger|nio\\.file).*"));
    }
}
