package org.vicino.evaluation.report;

import java.util.List;
import org.vicino.evaluation.result.Protocol;

/** What each baseline takes from the paper, and what it does not. */
final class BaselineNotes {
    static final List<List<String>> TABLE = List.of(
            List.of("Baseline", "From the paper", "Filled in"),
            List.of(
                    Protocol.NAIVE.label(),
                    "The SP holds exact positions, and computes distances.",
                    "Updates and requests keep our schedule, so it has the delay of C-Hide&Seek."),
            List.of(
                    Protocol.PIERRE.label(),
                    "Near means the same or an adjacent cell of edge δ. It runs buddy to buddy, by public-key"
                            + " cryptography, and each message passes through the SP.",
                    "The buddy computes the squared distance between the cells under additive ElGamal on P-256. There is"
                            + " no secure channel around it, unlike in the NearbyFriend program that the paper measured."),
            List.of(
                    Protocol.FRIEND_LOCATOR.label(),
                    "The same rule, on a hierarchy of grids. The SP goes to finer levels while two users are adjacent, and"
                            + " so learns roughly how far apart they are. A user reports only on leaving a cell.",
                    "Six levels, each twice as fine. Cells travel as HMAC tags of columns and rows. The SP pushes changes,"
                            + " so there is no request. An hour is the traffic on the user's own link."),
            List.of(
                    Protocol.HIDE_AND_SEEK.label(),
                    "A hybrid: the SP decides what it can from coarse locations, and the rest goes buddy to buddy. Both"
                            + " users' locations are generalised.",
                    "The asker sends her cell under AES-GCM, and the buddy answers whether the two cells come within δ."),
            List.of(
                    Protocol.HIDE_AND_CRYPT.label(),
                    "The same hybrid. The asker encrypts sMax indexes for each buddy, and that takes four messages.",
                    "The set test of C-Hide&Hash with the same cipher, and the buddy in the place of the SP. The asker's"
                            + " exact place is used."),
            List.of(
                    "“SP filters”",
                    "Users of the hybrids choose what the SP learns. The paper counts messages for every buddy, so in"
                            + " the plain rows the SP learns nothing and rules nobody out.",
                    "In these rows the SP learns a cell of 1,600 m whenever a user enters one, and rules out buddies who"
                            + " must be far. The answers are the same."));

    private BaselineNotes() {}
}
