package org.vicino.evaluation.report;

import org.vicino.evaluation.result.Setting;

/** The parameter that a chart varies. */
enum Axis {
    THRESHOLD("threshold δ (m)", Scale.Kind.LOGARITHMIC),
    CELL("edge of a cell l (m)", Scale.Kind.LOGARITHMIC),
    BUDDIES("number of buddies", Scale.Kind.LINEAR),
    INTERVAL("update interval (minutes)", Scale.Kind.LINEAR),
    RATIO("threshold over edge of a cell, δ / l", Scale.Kind.LINEAR);

    private final String label;
    private final Scale.Kind scale;

    Axis(String label, Scale.Kind scale) {
        this.label = label;
        this.scale = scale;
    }

    String label() {
        return label;
    }

    Scale.Kind scale() {
        return scale;
    }

    double valueOf(Setting setting) {
        return switch (this) {
            case THRESHOLD -> setting.threshold();
            case CELL -> setting.cell();
            case BUDDIES -> setting.buddies();
            case INTERVAL -> setting.interval() / 60.0;
            case RATIO -> setting.ratio();
        };
    }

    /** Whether the two differ in this parameter at most. */
    boolean joins(Setting setting, Setting base) {
        return switch (this) {
            case THRESHOLD -> setting.withThreshold(base.threshold()).equals(base);
            case CELL -> setting.withCell(base.cell()).equals(base);
            case BUDDIES -> setting.withBuddies(base.buddies()).equals(base);
            case INTERVAL -> setting.withInterval(base.interval()).equals(base);
            case RATIO -> setting.semantics() == base.semantics();
        };
    }
}
