package org.vicino.evaluation.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.vicino.api.Mode;
import org.vicino.cli.Converters;
import org.vicino.evaluation.movement.Population;
import org.vicino.evaluation.movement.Seed;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Measurement;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;
import org.vicino.scratch.mock.MockXmppServer;

/** What a run tells its reader: a page, a table for programs, and a few lines for the terminal. */
public final class Report {
    private final Results results;
    private final Population population;
    private final Seed seed;
    private final Setting quality;
    private final Setting costs;
    private final Paper paper;
    private final Plots plots;
    private final Tables tables;

    /** The settings are the defaults of the experiments on quality and on costs. */
    public Report(Results results, Population population, Seed seed, Setting quality, Setting costs) {
        this.results = results;
        this.population = population;
        this.seed = seed;
        this.quality = quality;
        this.costs = costs;
        this.paper = new Paper(quality);
        this.plots = new Plots(results, paper);
        this.tables = new Tables(results, paper, quality, costs);
    }

    public Stream<String> csv() {
        return Csv.lines(results, paper);
    }

    public Stream<String> summary() {
        Stream<List<String>> rows = Arrays.stream(Mode.values())
                .map(Protocol::of)
                .map(protocol -> List.of(
                        protocol.label(),
                        tables.cell(Experiment.GRANULARITY_AND_DELAY, protocol, quality, Measure.PRECISION),
                        tables.cell(Experiment.GRANULARITY_AND_DELAY, protocol, quality, Measure.RECALL),
                        tables.cell(Experiment.GRANULARITY_AND_DELAY, protocol, quality, Measure.ACCURACY),
                        tables.cell(Experiment.HOUR, protocol, costs, Measure.TRAFFIC)));
        return Stream.concat(
                        Stream.of(
                                List.of("", "precision", "recall", "accuracy", "KB/hour, " + buddies(costs.buddies()))),
                        rows)
                .map(row -> String.format(Locale.ROOT, "%-13s%-11s%-8s%-10s%s", row.toArray())
                        .replace('–', '-'));
    }

    public String html() {
        Html html = new Html();
        besideThePaper(html);
        data(html);
        geometry(html);
        quality(html);
        fullProtocol(html);
        costs(html);
        privacy(html);
        baselines(html);
        return html.page(
                "Vicino on " + population.title(),
                String.format(
                        Locale.ROOT,
                        "The experiments of Mascetti, Freni, Bettini, Wang and Jajodia, “Privacy in geo-social networks”,"
                                + " with %,d measured users and the seed %d. Unless stated otherwise, the threshold δ is"
                                + " 400 m, the edge of a cell l is 200 m, updates go out every 4 minutes, the semantics is"
                                + " minimum-distance, and a user has %s. All figures are also in results.csv.",
                        population.users(),
                        seed.value(),
                        quality.buddies() == costs.buddies()
                                ? buddies(costs.buddies())
                                : buddies(quality.buddies()) + " for quality and " + buddies(costs.buddies())
                                        + " for costs"));
    }

    private void besideThePaper(Html html) {
        List<Reason> notes = new ArrayList<>();
        html.section("Beside the paper")
                .paragraph(
                        "These are the figures that the paper's text gives; its plots are not at hand. Ours agrees if"
                                + " it keeps the paper's bound, equals its count, or is within 5% of its measurement. What it gives"
                                + " per buddy for Pierre and Hide&Crypt is multiplied by the number of buddies.")
                .table("lllrrll", tables.besideThePaper(notes))
                .list("ol", notes.stream().map(Reason::text).toList());
    }

    private void data(Html html) {
        html.section("Data and assumptions")
                .list("ul", population.assumptions())
                .paragraph(
                        "A mover is taken to be at her last fix until that is 10 minutes old, as in the client. A buddy"
                                + " is truly near if the two are within δ at the time of the request, and is left out while he"
                                + " has no fix. Each mover sends updates at a random second of the interval. Where there is no"
                                + " update to read, as in the first interval, the request counts as unanswered and not as wrong.");
    }

    private void geometry(Html html) {
        Measurement any = results.select(Experiment.GEOMETRY, Measure.MEAN_CELLS)
                .findFirst()
                .orElseThrow();
        html.section("Geometry")
                .paragraph("The analytic curves of section 5, counted on the product's grid:200 at "
                        + Numbers.brief((double) any.cases()) + " random positions in Milan, for users who are spread"
                        + " evenly. The grid's cells are never smaller than their name: here they have the area of a"
                        + " square of " + Numbers.fixed(any.setting().cell(), 1) + " m, and that is l in this section."
                        + " A circle on a square grid in the plane touches π(δ/l)² + 4δ/l + 1 cells on average. "
                        + Reason.SHAPE.text())
                .charts(
                        plots.geometry("Expected precision", Measure.PRECISION, Measure.LOWEST_PRECISION),
                        plots.geometry("Expected recall", Measure.RECALL, Measure.LOWEST_RECALL),
                        plots.geometry(
                                "Privacy towards a buddy in C-Hide&Hash", Measure.MEAN_CELLS, Measure.LEAST_CELLS))
                .table("rrrrrrrrr", tables.geometry());
    }

    private void quality(Html html) {
        html.section("Quality of service")
                .paragraph(
                        "Precision is the share of “near” answers that are right, recall the share of near buddies who"
                                + " are called near, and accuracy the share of all answers that are right. C-Hide&Seek reads a"
                                + " buddy's latest update, and C-Hide&Hash that of the previous interval. Reach is not in the paper: it reads the latest update, with δ as the reach.")
                .table("llrrrrrr", tables.qualityAtDefaults())
                .heading("Each approximation alone")
                .paragraph("Without delay, a buddy's present granule is used. For delay alone, his exact place at his"
                        + " update is. As in the paper, Pierre and FriendLocator are left out where l is above δ, since"
                        + " their cells would then be smaller than the user demands.")
                .charts(
                        plots.byProtocol(
                                "Precision without delay",
                                Experiment.GRANULARITY_ONLY,
                                Measure.PRECISION,
                                Axis.CELL,
                                quality),
                        plots.byProtocol(
                                "Precision, delay alone",
                                Experiment.DELAY_ONLY,
                                Measure.PRECISION,
                                Axis.INTERVAL,
                                quality),
                        plots.byProtocol(
                                "Recall, delay alone", Experiment.DELAY_ONLY, Measure.RECALL, Axis.INTERVAL, quality))
                .heading("Both approximations");
        for (Axis axis : List.of(Axis.CELL, Axis.THRESHOLD, Axis.INTERVAL, Axis.BUDDIES)) {
            String by = " by " + Converters.word(axis);
            Experiment both = Experiment.GRANULARITY_AND_DELAY;
            html.charts(
                    plots.byProtocol("Precision" + by, both, Measure.PRECISION, axis, quality),
                    plots.byProtocol("Recall" + by, both, Measure.RECALL, axis, quality),
                    plots.byProtocol("Accuracy" + by, both, Measure.ACCURACY, axis, quality));
        }
    }

    private void fullProtocol(Html html) {
        html.section("The full protocol")
                .paragraph("The figures above come from the product's grid with the encryption left out. To check that,"
                        + " scenes from the same data, with the closest buddies and the fastest, were played"
                        + " through real clients and the real SP, with their keys,"
                        + " schedules and delay, under several thresholds and all three semantics. The asker stood at her"
                        + " own place, and also on, around and far from her buddies. One differing answer fails the run."
                        + " Real clients draw their own second for updates, so the split into near and far varies.")
                .table("lrrrrrr", tables.fullProtocol());
    }

    private void costs(Html html) {
        html.section("System costs")
                .paragraph(
                        "Our rows are from real clients and the real SP in one process, joined by a minimal XMPP server"
                                + " over TLS on loopback. Traffic is the XML of whole stanzas in both directions, between"
                                + " addresses such as u101@" + MockXmppServer.DOMAIN
                                + "; a KB is 1,000 bytes. An hour is one"
                                + " user's updates and six requests. Times are medians of elapsed time, one request at a time,"
                                + " on " + Runtime.getRuntime().availableProcessors() + " cores with Java "
                                + Runtime.version().feature()
                                + ". They leave out the fixed 400 ms by which a Hash request hides"
                                + " its timing. The baselines' times are of their computation alone, with no XML, TLS or database.")
                .table("lrrrrrrr", tables.costsAtDefaults())
                .paragraph(Reason.CIPHER.text() + " " + Reason.SPLITTING.text())
                .table("lrrl", tables.ratios());
        for (Axis axis : List.of(Axis.BUDDIES, Axis.CELL, Axis.THRESHOLD)) {
            if (axis == Axis.BUDDIES && costs.buddies() == 1) {
                continue;
            }
            String by = " by " + Converters.word(axis);
            html.heading("Costs" + by)
                    .charts(
                            plots.byProtocol(
                                    "Asker's time for a request", Experiment.REQUEST, Measure.CLIENT_TIME, axis, costs),
                            plots.byProtocol(
                                    "SP's time for a request", Experiment.REQUEST, Measure.SERVER_TIME, axis, costs),
                            plots.byProtocol(
                                    "Buddies' time for a request",
                                    Experiment.REQUEST,
                                    Measure.BUDDIES_TIME,
                                    axis,
                                    costs),
                            plots.byProtocol(
                                    "Messages of a request", Experiment.REQUEST, Measure.MESSAGES, axis, costs),
                            plots.byProtocol("Traffic of a request", Experiment.REQUEST, Measure.TRAFFIC, axis, costs),
                            plots.byProtocol(
                                    "Traffic per user and hour", Experiment.HOUR, Measure.TRAFFIC, axis, costs));
        }
        Experiment keys = Experiment.KEY_DISTRIBUTION;
        html.heading("Updates and key distribution")
                .paragraph("A user who starts a new key leaves an envelope for each buddy at the SP. That takes "
                        + tables.cell(keys, Protocol.BOTH, costs, Measure.SENT_PER_BUDDY) + " bytes per buddy, and a"
                        + " buddy later downloads "
                        + tables.cell(keys, Protocol.BOTH, costs, Measure.COLLECTED_BY_BUDDY)
                        + " bytes with the sender's public keys. " + Reason.KEY_SIZE.text())
                .charts(
                        plots.byProtocol(
                                "Traffic per user and hour, by interval",
                                Experiment.HOUR,
                                Measure.TRAFFIC,
                                Axis.INTERVAL,
                                costs),
                        plots.byProtocol("Time to distribute a key", keys, Measure.CLIENT_TIME, Axis.BUDDIES, costs),
                        plots.byProtocol("Traffic to distribute a key", keys, Measure.TRAFFIC, Axis.BUDDIES, costs));
    }

    private void privacy(Html html) {
        html.section("Privacy")
                .paragraph("The uncertainty region is where a buddy who is called near may be, for all that the asker"
                        + " knows. In C-Hide&Seek it is one cell, the privacy requirement. In C-Hide&Hash it is every cell"
                        + " that the asker's circle touches, as long as she follows the protocol.")
                .charts(
                        plots.uncertainty("Uncertainty region by cell", Axis.CELL, quality),
                        plots.uncertainty("Uncertainty region by threshold", Axis.THRESHOLD, quality));
    }

    private static void baselines(Html html) {
        html.section("Baselines")
                .paragraph("Every baseline follows only this paper's description of it (sections 2.3, 3.1 and 7): the"
                        + " original papers and programs were not at hand. Where the description stops, the last column"
                        + " says what was filled in. Their exchanges run in this process between parties that learn only"
                        + " from messages, and each message is counted as an XMPP stanza. Those stanzas name a buddy in 4"
                        + " bytes where ours carry an address, and their keys are taken as already shared.")
                .table("lll", BaselineNotes.TABLE);
    }

    private static String buddies(int count) {
        return count == Setting.LISTED ? "the listed buddies" : count + (count == 1 ? " buddy" : " buddies");
    }
}
