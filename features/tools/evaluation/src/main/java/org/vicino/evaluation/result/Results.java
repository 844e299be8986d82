package org.vicino.evaluation.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All measurements of a run, in the order in which they were made. */
public final class Results {
    private final List<Measurement> rows = new ArrayList<>();

    /** Adds the measures of one protocol at one setting. */
    public final class Entry {
        private final Experiment experiment;
        private final Protocol protocol;
        private final Setting setting;

        private Entry(Experiment experiment, Protocol protocol, Setting setting) {
            this.experiment = experiment;
            this.protocol = protocol;
            this.setting = setting;
        }

        /** A value with no cases behind it is not defined, and is left out. */
        public Entry add(Measure measure, double value, long cases) {
            if (cases > 0) {
                rows.add(new Measurement(experiment, protocol, setting, measure, value, cases));
            }
            return this;
        }

        public Entry share(Measure measure, long part, long cases) {
            return add(measure, (double) part / cases, cases);
        }
    }

    public Entry of(Experiment experiment, Protocol protocol, Setting setting) {
        return new Entry(experiment, protocol, setting);
    }

    /** Adds one user's traffic in an hour: her updates, and a request every 10 minutes. */
    public void addHour(Protocol protocol, Setting setting, double updateBytes, double bytesPerRequest, long cases) {
        double requestBytes = bytesPerRequest * 3600 / Setting.REQUEST_PERIOD;
        of(Experiment.HOUR, protocol, setting)
                .add(Measure.TRAFFIC, (updateBytes + requestBytes) / 1000, cases)
                .add(Measure.UPDATE_TRAFFIC, updateBytes / 1000, cases);
    }

    public List<Measurement> all() {
        return Collections.unmodifiableList(rows);
    }

    public Stream<Measurement> select(Experiment experiment, Measure measure) {
        return rows.stream().filter(row -> row.experiment() == experiment && row.measure() == measure);
    }

    public Optional<Measurement> find(Experiment experiment, Protocol protocol, Setting setting, Measure measure) {
        return select(experiment, measure)
                .filter(row -> row.protocol() == protocol && row.setting().equals(setting))
                .findFirst();
    }
}
