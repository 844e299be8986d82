package org.vicino.granularity.grid.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.contract.GranularityContract;

/** The contract test catches a grid in which one method is wrong. */
class FaultyProviderTest {
    private static final Granularity GRID = new GridProvider().parse("grid:200");

    private interface Fault extends Function<Object[], Object> {}

    @Test
    void aLowSMaxFails() {
        assertFails("sMax is never exceeded", "sMax", call -> GRID.sMax((double) call[0]) * 3 / 4);
    }

    @Test
    void aMissingCandidateFails() {
        assertFails(
                "candidates match",
                "candidates",
                call -> GRID.candidates((Circle) call[0], (Semantics) call[1]).stream()
                        .skip(1)
                        .collect(Collectors.toSet()));
    }

    @Test
    void anUntrueClaimToNestFails() {
        assertFails("nesting is truthful", "nestsIn", call -> true);
    }

    @Test
    void aPositionInTheWrongGranuleFails() {
        assertFails(
                "exactly one granule",
                "granuleOf",
                call -> GRID.granuleOf(
                        new Position(((Position) call[0]).latitude() * 0.99999, ((Position) call[0]).longitude())));
    }

    @Test
    void aShortFarthestFails() {
        assertFails(
                "farthest is a bound",
                "farthest",
                call -> GRID.farthest((GranuleIndex) call[0], (GranuleIndex) call[1]) * 0.8);
    }

    @Test
    void workThatIgnoresAnInterruptFails() {
        assertFails("an interrupt stops", "has", call -> {
            ThreadMXBean threads = ManagementFactory.getThreadMXBean();
            awaitInterrupt();
            long end = threads.getCurrentThreadCpuTime() + MILLISECONDS.toNanos(150);
            while (threads.getCurrentThreadCpuTime() < end) {
                Thread.onSpinWait();
            }
            return true;
        });
    }

    @Test
    void workUnderALockFails() {
        assertFails("an interrupt stops", "has", call -> {
            synchronized (GRID) {
                return awaitInterrupt();
            }
        });
    }

    @Test
    void aClearedInterruptFails() {
        assertFails("an interrupt stops", "has", call -> awaitInterrupt() && Thread.interrupted());
    }

    private static boolean awaitInterrupt() {
        while (!Thread.currentThread().isInterrupted()) {
            Thread.onSpinWait();
        }
        return true;
    }

    private static void assertFails(String rule, String method, Fault fault) {
        var faulty = (Granularity) Proxy.newProxyInstance(
                Granularity.class.getClassLoader(), new Class<?>[] {Granularity.class}, (proxy, called, arguments) -> {
                    try {
                        return called.getName().equals(method)
                                ? fault.apply(arguments)
                                : called.invoke(GRID, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
        var contract = new GranularityContract() {
            @Override
            protected GranularityProvider provider() {
                return new GranularityProvider() {
                    @Override
                    public Set<String> schemes() {
                        return Set.of("grid");
                    }

                    @Override
                    public Granularity parse(String spec) {
                        return faulty;
                    }
                };
            }

            @Override
            protected List<String> examples() {
                return List.of(GRID.spec());
            }

            @Override
            protected List<Granularity> others() {
                return List.of(new GridProvider().parse("grid:300"));
            }
        };
        Executable check = contract.keepsTheContract()
                .filter(test -> test.getDisplayName().contains(rule))
                .findFirst()
                .orElseThrow()
                .getExecutable();
        assertThatThrownBy(check::execute).isInstanceOf(AssertionError.class);
    }
}
