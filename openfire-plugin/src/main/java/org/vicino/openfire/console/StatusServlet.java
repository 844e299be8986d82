package org.vicino.openfire.console;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jivesoftware.openfire.XMPPServer;
import org.vicino.api.VicinoException;
import org.vicino.api.server.Holdings;
import org.vicino.api.server.Monitor;
import org.vicino.api.server.Statistics;
import org.vicino.api.server.Statistics.Minute;

/** The Status page. */
public final class StatusServlet extends ConsoleServlet {
    private static final long serialVersionUID = 1L;

    record Figure(String id, String name, String value) {}

    record Kind(String id, String name, String count, String median, String percentile95) {}

    record Cause(String id, String meaning, String count) {}

    record Sample(String owner, int group, String interval, String sealed) {}

    public StatusServlet() {
        super("status");
    }

    @Override
    Map<String, Object> show(Visit visit, Form typed) {
        Texts texts = visit.texts();
        Monitor monitor = visit.host().require(Monitor.class);
        Statistics statistics = monitor.statistics();
        Map<String, Object> model = new HashMap<>(Map.of(
                "since", texts.get("status.since", texts.time(statistics.since())),
                "charts", charts(texts, statistics.minutes()),
                "kinds", kinds(texts, statistics),
                "causes", causes(texts, statistics)));
        try {
            model.put("directions", List.of(Directions.of(XMPPServer.getInstance(), texts)));
        } catch (VicinoException e) {
            model.putAll(Map.of("directions", List.of(), "errors", List.of(e.getMessage())));
        }
        try {
            Holdings holdings = monitor.holdings();
            model.put("figures", figures(texts, holdings));
            model.put("sample", sample(texts, holdings));
        } catch (VicinoException outage) {
            // The statistics are in memory, and of most use when the database is down.
            model.putAll(Map.of("figures", List.of(), "sample", List.of(), "errors", List.of(outage.getMessage())));
        }
        return model;
    }

    private static List<Figure> figures(Texts texts, Holdings holdings) {
        return List.of(
                figure(texts, "users", holdings.users()),
                figure(texts, "reporting", holdings.reporting()),
                figure(texts, "grants", holdings.grants()),
                figure(texts, "updates", holdings.updates()));
    }

    private static Figure figure(Texts texts, String id, long value) {
        return new Figure(id, texts.get("status.figure." + id), texts.count(value));
    }

    private static List<Chart> charts(Texts texts, List<Minute> minutes) {
        return List.of(
                Chart.of(
                        "rate",
                        texts,
                        minutes,
                        minute -> (double) minute.answered().count(),
                        minute -> (double) (minute.answered().count() + minute.refused())),
                Chart.of(
                        "latency",
                        texts,
                        minutes,
                        minute -> millis(minute.answered().median()),
                        minute -> millis(minute.answered().percentile95())));
    }

    private static double millis(Duration time) {
        return time.toNanos() / 1e6;
    }

    private static List<Kind> kinds(Texts texts, Statistics statistics) {
        return new TreeMap<>(statistics.answered())
                .entrySet().stream()
                        .map(kind -> new Kind(
                                kind.getKey(),
                                texts.getOrElse("status.kind." + kind.getKey(), kind.getKey()),
                                texts.count(kind.getValue().count()),
                                texts.millis(kind.getValue().median()),
                                texts.millis(kind.getValue().percentile95())))
                        .toList();
    }

    private static List<Cause> causes(Texts texts, Statistics statistics) {
        return statistics.refusals().entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .map(cause -> new Cause(
                        cause.getKey(),
                        texts.getOrElse("status.cause." + cause.getKey(), ""),
                        texts.count(cause.getValue())))
                .toList();
    }

    private static List<Sample> sample(Texts texts, Holdings holdings) {
        return holdings.sample().stream()
                .map(report -> new Sample(
                        report.owner().text(),
                        report.group(),
                        texts.time(report.interval()),
                        report.sealed().hex()))
                .toList();
    }
}
