package org.vicino.evaluation.report;

/** Why a figure of ours may differ from the paper's. */
enum Reason {
    CLUSTERING("The data differ. For users who are spread evenly, precision without delay is 0.58 for our protocols and"
            + " 0.35 for Pierre and FriendLocator. It rises as people gather in the same places, and delay lowers it."),
    MOVEMENT("The data differ. Delay costs more the more of the meetings are in passing, and the faster people move:"
            + " at 20 km/h a buddy goes 670 m in 2 minutes, which is more than the threshold."),
    DENSITY("The data differ. Accuracy is mostly the share of buddies who are far away, so it falls as they crowd."),
    CORNER("The paper's 88 and 60 are the counts for a user exactly on a corner of a cell, leaving out cells that only"
            + " touch the circle. Ours are the least over random positions, where a square grid gives 95 and 55."),
    SHAPE(
            "The product's cells are not exactly square, so at rare positions a circle touches a cell or two more or fewer"
                    + " than on a square grid. That moves the extremes, and not the means."),
    CIPHER("The paper does not name its commutative cipher or any key size. 3 ms for about 1,150 elements is 2.6 µs"
            + " each, which no secure group reaches; we use Curve25519. Its times for C-Hide&Hash are not targets."),
    KEY_SIZE("An RSA envelope under 200 bytes means a key too short for today, so the paper's figures are not targets."
            + " Ours is encrypted with RSA-3072, signed with RSA-3072, and padded to hide the granularity."),
    HARDWARE("The paper's times are for other machines and other code: an iPhone 4, and for Pierre whatever its authors"
            + " used. Ours include TLS, a trip over loopback and, for an update or a new key, a write to disk."),
    ENCODING("The formats differ. Our values travel as packed base64, and a Hash reply holds 8-byte digests."),
    ACKNOWLEDGEMENT("Ours counts the SP's acknowledgement of each update, and the paper counts the update alone."),
    SPLITTING("A request above the SP's limit on one stanza is split into several."),
    NEARBY_FRIEND("The paper measured the NearbyFriend application, and attributes most of its traffic to the secure"
            + " channel around each message. Our Pierre has no such channel, and its points are of 33 bytes."),
    NONE("");

    private final String text;

    Reason(String text) {
        this.text = text;
    }

    String text() {
        return text;
    }
}
