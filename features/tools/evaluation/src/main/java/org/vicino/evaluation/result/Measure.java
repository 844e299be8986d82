package org.vicino.evaluation.result;

/** What a value is, and its unit. A KB is 1,000 bytes. */
public enum Measure {
    PRECISION("precision", "share"),
    RECALL("recall", "share"),
    ACCURACY("accuracy", "share"),
    UNANSWERED("unanswered", "share"),
    LOWEST_PRECISION("lowest precision", "share"),
    LOWEST_RECALL("lowest recall", "share"),
    LEAST_CELLS("least cells", "cells"),
    MEAN_CELLS("mean cells", "cells"),
    MOST_CELLS("most cells", "cells"),
    REGION("uncertainty region", "km²"),
    NEAR("near", "answers"),
    FAR("far", "answers"),
    UNKNOWN("unknown", "answers"),
    CHANGED_BY_DELAY("changed by delay", "answers"),
    DIFFERING("differing", "answers"),
    CLIENT_TIME("client's time", "ms"),
    SERVER_TIME("SP's time", "ms"),
    BUDDIES_TIME("buddies' time", "ms"),
    TIME_PER_BUDDY("time per buddy", "ms"),
    MESSAGES("messages", "messages"),
    TRAFFIC("traffic", "KB"),
    UPDATE_TRAFFIC("traffic of updates", "KB"),
    STANZA_SIZE("size of the stanza", "bytes"),
    SENT_PER_BUDDY("traffic per buddy", "bytes"),
    COLLECTED_BY_BUDDY("a buddy's download", "bytes");

    private final String label;
    private final String unit;

    Measure(String label, String unit) {
        this.label = label;
        this.unit = unit;
    }

    public String label() {
        return label;
    }

    public String unit() {
        return unit;
    }

    public boolean isShare() {
        return unit.equals("share");
    }
}
