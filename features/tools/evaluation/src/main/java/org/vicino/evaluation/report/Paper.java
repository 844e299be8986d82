package org.vicino.evaluation.report;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vicino.api.geo.Semantics;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Measurement;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Setting;

/** The figures that the text of sections 5 and 7 gives. Its plots are not at hand, so none is read off one. */
final class Paper {
    private final Setting qualityDefaults;

    /** The paper does not tie quality to a number of buddies, so its figures stand beside the run's usual one. */
    Paper(Setting qualityDefaults) {
        this.qualityDefaults = qualityDefaults;
    }

    Optional<Claim> claimFor(Measurement row) {
        return Optional.ofNullable(
                switch (row.experiment()) {
                    case GEOMETRY -> geometry(row);
                    case GRANULARITY_ONLY, GRANULARITY_AND_DELAY -> quality(row);
                    case DELAY_ONLY -> row.setting().equals(qualityDefaults) ? delay(row) : null;
                    case UNCERTAINTY -> uncertainty(row);
                    case UPDATE -> update(row);
                    case REQUEST -> request(row);
                    case HOUR -> row.setting().equals(Setting.DEFAULT) ? hour(row) : null;
                    case KEY_DISTRIBUTION -> row.setting().equals(Setting.DEFAULT) ? keys(row) : null;
                    case FULL_PROTOCOL -> null;
                });
    }

    private static @Nullable Claim geometry(Measurement row) {
        boolean minimum = row.setting().semantics() == Semantics.MINIMUM_DISTANCE;
        double ratio = row.setting().ratio();
        if (ratio == 5 && row.measure() == Measure.LEAST_CELLS) {
            return exactly(minimum ? 88 : 60, Reason.CORNER);
        } else if (ratio == 1 && minimum && row.measure() == Measure.LOWEST_PRECISION) {
            return about(1 / 3.0, Reason.SHAPE);
        }
        return ratio == 1 && !minimum && row.measure() == Measure.LOWEST_RECALL ? exactly(0, Reason.SHAPE) : null;
    }

    private @Nullable Claim quality(Measurement row) {
        boolean usual = row.setting().equals(qualityDefaults);
        boolean anyCell = row.setting().withCell(qualityDefaults.cell()).equals(qualityDefaults);
        boolean seek = row.protocol() == Protocol.SEEK;
        return switch (row.protocol()) {
            case BOTH ->
                switch (row.measure()) {
                    case PRECISION -> usual ? about(0.61, Reason.CLUSTERING) : null;
                    case RECALL -> anyCell ? exactly(1, Reason.NONE) : null;
                    default -> null;
                };
            case SEEK, HASH ->
                switch (row.measure()) {
                    case PRECISION -> usual ? about(seek ? 0.59 : 0.57, Reason.CLUSTERING) : null;
                    case RECALL -> anyCell ? above(seek ? 0.95 : 0.9, Reason.MOVEMENT) : null;
                    case ACCURACY -> usual ? above(0.99, Reason.DENSITY) : null;
                    default -> null;
                };
            case PIERRE, FRIEND_LOCATOR ->
                switch (row.measure()) {
                    case PRECISION -> usual ? below(0.4, Reason.CLUSTERING) : null;
                    case RECALL -> usual ? exactly(1, Reason.NONE) : null;
                    default -> null;
                };
            default -> null;
        };
    }

    private static @Nullable Claim delay(Measurement row) {
        boolean hash = row.protocol() == Protocol.HASH;
        return switch (row.measure()) {
            case PRECISION -> hash ? about(0.89, Reason.MOVEMENT) : above(0.9, Reason.MOVEMENT);
            case RECALL -> hash ? about(0.88, Reason.MOVEMENT) : null;
            default -> null;
        };
    }

    private static @Nullable Claim uncertainty(Measurement row) {
        double kilometres = row.setting().threshold() / 1000;
        return row.protocol() == Protocol.HASH ? above(Math.PI * kilometres * kilometres, Reason.NONE) : null;
    }

    private static @Nullable Claim update(Measurement row) {
        return switch (row.measure()) {
            case CLIENT_TIME -> about(0.5, Reason.HARDWARE);
            case STANZA_SIZE -> below(300, Reason.ENCODING);
            default -> null;
        };
    }

    private static @Nullable Claim request(Measurement row) {
        Setting setting = row.setting();
        boolean anyBuddies = setting.withBuddies(Setting.DEFAULT.buddies()).equals(Setting.DEFAULT);
        if (row.measure() == Measure.MESSAGES && anyBuddies) {
            return switch (row.protocol()) {
                case SEEK, HASH -> exactly(2, Reason.SPLITTING);
                case PIERRE, HIDE_AND_CRYPT -> exactly(4.0 * setting.buddies(), Reason.NONE);
                default -> null;
            };
        } else if (row.protocol() == Protocol.HASH && row.measure() == Measure.CLIENT_TIME) {
            Setting most = Setting.DEFAULT.withBuddies(100);
            return setting.equals(most)
                    ? about(40, Reason.CIPHER)
                    : setting.equals(most.withCell(100)) ? about(140, Reason.CIPHER) : null;
        }
        return setting.equals(Setting.DEFAULT) ? usualRequest(row) : null;
    }

    /** For the baselines the paper gives a figure per buddy or per message. */
    private static @Nullable Claim usualRequest(Measurement row) {
        int buddies = row.setting().buddies();
        return switch (row.protocol()) {
            case HASH -> row.measure() == Measure.SERVER_TIME ? about(3, Reason.CIPHER) : null;
            case HIDE_AND_CRYPT -> row.measure() == Measure.TRAFFIC ? below(4.0 * buddies, Reason.ENCODING) : null;
            case PIERRE ->
                switch (row.measure()) {
                    case TRAFFIC -> about(12.0 * buddies, Reason.NEARBY_FRIEND);
                    case CLIENT_TIME -> above(350.0 * buddies, Reason.HARDWARE);
                    default -> null;
                };
            default -> null;
        };
    }

    private static @Nullable Claim hour(Measurement row) {
        if (row.protocol() != Protocol.SEEK && row.protocol() != Protocol.HASH) {
            return null;
        } else if (row.measure() == Measure.UPDATE_TRAFFIC) {
            return about(4, Reason.ACKNOWLEDGEMENT);
        }
        return row.protocol() == Protocol.SEEK ? about(100, Reason.ENCODING) : below(500, Reason.ENCODING);
    }

    private static @Nullable Claim keys(Measurement row) {
        return switch (row.measure()) {
            case TIME_PER_BUDDY -> about(7, Reason.HARDWARE);
            case CLIENT_TIME -> about(340, Reason.HARDWARE);
            case SENT_PER_BUDDY -> below(200, Reason.KEY_SIZE);
            case TRAFFIC -> below(9, Reason.KEY_SIZE);
            default -> null;
        };
    }

    private static Claim exactly(double value, Reason reason) {
        return new Claim(Claim.Relation.EXACTLY, value, reason);
    }

    private static Claim about(double value, Reason reason) {
        return new Claim(Claim.Relation.ABOUT, value, reason);
    }

    private static Claim below(double value, Reason reason) {
        return new Claim(Claim.Relation.BELOW, value, reason);
    }

    private static Claim above(double value, Reason reason) {
        return new Claim(Claim.Relation.ABOVE, value, reason);
    }
}
