package org.vicino.evaluation.result;

/** What was run. */
public enum Experiment {
    GRANULARITY_ONLY("Without delay"),
    DELAY_ONLY("Delay alone"),
    GRANULARITY_AND_DELAY("With delay"),
    GEOMETRY("Geometry"),
    UNCERTAINTY("Privacy"),
    FULL_PROTOCOL("Full protocol"),
    UPDATE("One update"),
    REQUEST("One request"),
    HOUR("One hour"),
    KEY_DISTRIBUTION("A new key");

    private final String label;

    Experiment(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
