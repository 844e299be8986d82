package org.vicino.contract;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.geo.Position;

/**
 * Extend this in a JUnit 5 test to check a provider. It judges nearness from each granule's own outline, with true
 * geodesics, at seeded places: the poles, 180°, the corners of granules and anywhere. Passing is evidence, not proof.
 */
public abstract class GranularityContract {
    protected GranularityContract() {}

    protected abstract GranularityProvider provider();

    /** What a user would type, for {@link GranularityProvider#load}. Include some that nest and some that do not. */
    protected abstract List<String> examples();

    /** More places to try, such as those that are special to the granularity. */
    protected List<Position> places() {
        return List.of();
    }

    /** Granularities of other providers, against which nesting is checked too. */
    protected List<Granularity> others() {
        return List.of();
    }

    /** The costliest maps that the provider accepts. Each is used round {@link WorstMaps#SLOW_PLACE}, and interrupted. */
    protected List<WorstMaps.Sample> worstMaps() {
        return List.of();
    }

    /** One test for each of the worst maps. */
    @TestFactory
    public final Stream<DynamicTest> stopsOnItsWorstMaps() {
        return worstMaps().stream()
                .map(sample -> DynamicTest.dynamicTest(sample.name(), () -> {
                    GranularityProvider provider = provider();
                    StopRules.stops("parse", () -> provider.parse(sample.spec(), sample.map()));
                    StopRules.calls(provider.parse(sample.spec(), sample.map()), new Circle(WorstMaps.SLOW_PLACE, 400));
                }));
    }

    /** One test for each example and rule. Interrupts come first, so that the other rules meet what they broke. */
    @TestFactory
    public final Stream<DynamicTest> keepsTheContract() {
        GranularityProvider provider = provider();
        List<Granularity> examples = examples().stream()
                .map(typed -> provider.load(typed, note -> {}))
                .toList();
        assertFalse(examples.isEmpty(), "Give at least one example.");
        List<Granularity> all =
                Stream.concat(examples.stream(), others().stream()).toList();
        return examples.stream().flatMap(each -> {
            var survey = new Survey(each, places());
            var partition = new PartitionRules(survey);
            var nearness = new NearnessRules(survey);
            return Stream.of(
                    rule(each, "an interrupt stops the work", () -> StopRules.calls(each, survey.wideCircle())),
                    rule(each, "a buddy can make it again", () -> SpecRules.roundTrip(provider, survey)),
                    rule(each, "what is damaged is refused", () -> SpecRules.refusals(provider, each)),
                    rule(each, "each position lies in exactly one granule", partition::oneGranule),
                    rule(each, "regions are well formed", partition::regions),
                    rule(each, "farthest is a bound", partition::farthest),
                    rule(each, "nesting is truthful", () -> partition.nesting(all, places())),
                    rule(each, "candidates match brute force", nearness::candidates),
                    rule(each, "sMax is never exceeded", nearness::sMax));
        });
    }

    private static DynamicTest rule(Granularity granularity, String rule, Runnable check) {
        return DynamicTest.dynamicTest(granularity.spec() + ": " + rule, check::run);
    }

    /** The provider of that scheme on the class path, to compare one's own with. */
    public static GranularityProvider installed(String scheme) {
        return ServiceLoader.load(GranularityProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.schemes().contains(scheme))
                .findFirst()
                .orElseThrow();
    }
}
