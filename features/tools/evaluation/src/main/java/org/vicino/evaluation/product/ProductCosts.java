package org.vicino.evaluation.product;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Proximity;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.evaluation.movement.City;
import org.vicino.evaluation.result.Cost;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;
import org.vicino.evaluation.result.Sweep;

/** The experiments of section 7.3 on real clients and the real SP. Their costs do not depend on anyone's place. */
public final class ProductCosts {
    /** Quick exchanges are repeated this many times as often as slow ones. */
    private static final int MORE_OFTEN = 15;

    private static final int WARM_UP = 300;

    private final Cast cast;
    private final Meter meter;
    private final Sweep sweep;
    private final int repeats;
    private final Results results;

    public ProductCosts(Cast cast, Sweep sweep, int repeats, Results results) {
        this.cast = cast;
        this.meter = cast.sandbox().meter();
        this.sweep = sweep;
        this.repeats = repeats;
        this.results = results;
    }

    public int steps() {
        return Mode.values().length * sweep.forCosts().size() + sweep.buddies().size();
    }

    public void measure(Runnable step) {
        for (Mode mode : Mode.values()) {
            double bytesPerUpdate = measureUpdates(mode);
            Map<Setting, List<Cost>> requests = new HashMap<>();
            @Nullable Setting staged = null;
            for (Setting setting : sweep.forCosts()) {
                if (staged == null
                        || staged.cell() != setting.cell()
                        || staged.buddies() != setting.buddies()
                        || (mode == Mode.REACH && staged.threshold() != setting.threshold())) {
                    setScene(mode, setting);
                    staged = setting;
                }
                // The interval changes how many updates there are, and nothing in a request.
                List<Cost> costs = requests.computeIfAbsent(
                        setting.withInterval(MeteredSandbox.INTERVAL), usual -> measureRequests(mode, usual));
                results.addHour(
                        Protocol.of(mode),
                        setting,
                        bytesPerUpdate * 3600 / setting.interval(),
                        Cost.mean(costs, Cost::bytes),
                        costs.size());
                step.run();
            }
        }
        for (int buddies : sweep.buddies()) {
            measureKeyDistribution(buddies);
            step.run();
        }
    }

    private void setScene(Mode mode, Setting setting) {
        cast.newScene(mode, setting, setting.buddies());
        cast.play(
                setting.buddies(),
                cast.sandbox().now().plusSeconds(MeteredSandbox.INTERVAL),
                (buddy, time) -> Optional.of(new Fix(City.CENTRE, time)));
        cast.asker().moveTo(City.CENTRE);
        // This collects the buddies' keys, which is no part of a request. A tiny threshold makes it quick.
        cast.asker().ask(Query.within(1));
    }

    /** Returns the bytes of an update and its acknowledgement. */
    private double measureUpdates(Mode mode) {
        cast.newScene(mode, sweep.defaults(), 1);
        Session buddy = cast.buddies().get(0);
        List<Meter.Reading> readings = Stream.generate(() -> {
                    cast.sandbox().setTime(buddy.nextDue());
                    buddy.moveTo(City.CENTRE);
                    return meter.measure(buddy::runDue);
                })
                .limit(2L * MORE_OFTEN * repeats)
                .filter(reading -> reading.bytesOf("update") > 0 && reading.bytesOf("ask") == 0)
                .toList();
        List<Cost> costs = readings.stream().map(Meter.Reading::cost).toList();
        Results.Entry entry = results.of(Experiment.UPDATE, Protocol.of(mode), sweep.defaults());
        Cost.summarise(costs, entry);
        entry.add(
                Measure.STANZA_SIZE,
                readings.stream()
                        .mapToDouble(reading -> (double) reading.bytesOf("update"))
                        .max()
                        .orElseThrow(),
                readings.size());
        return Cost.mean(costs, Cost::bytes);
    }

    private List<Cost> measureRequests(Mode mode, Setting setting) {
        int count = mode == Mode.SEEK ? MORE_OFTEN * repeats : repeats;
        if (setting.equals(sweep.defaults())) {
            // Unrecorded, so that the compiler has seen the code.
            IntStream.range(
                            0,
                            mode == Mode.SEEK ? WARM_UP * repeats : mode == Mode.REACH ? MORE_OFTEN * repeats : repeats)
                    .forEach(unused -> measureRequest(setting));
        }
        List<Cost> costs =
                Stream.generate(() -> measureRequest(setting)).limit(count).toList();
        Cost.summarise(costs, results.of(Experiment.REQUEST, Protocol.of(mode), setting));
        return costs;
    }

    private Cost measureRequest(Setting setting) {
        cast.sandbox().forgetProbes();
        return meter.measure(() -> ask(setting)).cost();
    }

    /** A request that leaves buddies out would look cheaper than it is. */
    private void ask(Setting setting) {
        List<Answer> answers = cast.asker().ask(setting.query());
        long near = answers.stream()
                .filter(answer -> answer.proximity() == Proximity.NEAR)
                .count();
        if (near != setting.buddies()) {
            throw new VicinoException(
                    VicinoException.Kind.REFUSED,
                    "A measured request found " + near + " of " + setting.buddies() + " buddies at the asker's place."
                            + answers.stream()
                                    .flatMap(answer -> answer.doubt().stream())
                                    .map(doubt -> " " + doubt.text())
                                    .findFirst()
                                    .orElse(""));
        }
    }

    private void measureKeyDistribution(int count) {
        Session sharer = cast.asker();
        List<Session> buddies = cast.buddies().subList(0, count);
        sharer.share(Offer.to(
                buddies.stream().map(Session::user).toList(),
                Terms.seek(cast.sandbox().grid(sweep.defaults().cell()).spec())));
        List<Cost> costs = Stream.generate(() -> meter.measure(sharer::rotate).cost())
                .limit(repeats)
                .toList();
        Meter.Reading collecting = meter.measure(() -> buddies.get(0).ask());
        Results.Entry entry = results.of(
                Experiment.KEY_DISTRIBUTION, Protocol.BOTH, sweep.defaults().withBuddies(count));
        Cost.summarise(costs, entry);
        entry.add(Measure.TIME_PER_BUDDY, Cost.medianMillis(costs, Cost::client) / count, repeats)
                .add(Measure.SENT_PER_BUDDY, Cost.mean(costs, Cost::bytes) / count, repeats)
                .add(Measure.COLLECTED_BY_BUDDY, (double) collecting.bytesOf("envelopes"), 1);
    }
}
