package org.vicino.app.sharing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vicino.api.Mode;
import org.vicino.api.Reach;
import org.vicino.api.Terms;
import org.vicino.api.geo.Granularity;
import org.vicino.app.choices.Zone;
import org.vicino.app.dialogue.Warning;
import org.vicino.app.dialogue.Words;

/**
 * What some terms let a buddy learn.
 *
 * @param exposed the account's zones that these regions do not hide
 * @param ownZones whether the regions have zones from a file, and not the account's
 */
public record Disclosure(
        Terms terms, Granularity granularity, Optional<HashLimit> limit, List<Zone> exposed, boolean ownZones) {
    private static final List<Mode> BY_WHAT_THEY_TELL = List.of(Mode.REACH, Mode.HASH, Mode.SEEK);

    /** One sentence. */
    public String text() {
        String regions = Words.regions(terms.granularity());
        return switch (terms.mode()) {
            case REACH ->
                "They learn only whether they are within "
                        + Words.distance(terms.reach().orElseThrow().metres()) + " of your region, in " + regions + ".";
            case HASH ->
                "They learn near or far by a distance of their own"
                        + limit.map(Disclosure::text).orElse("") + ", in " + regions + ".";
            case SEEK -> "They see which region you are in, in " + regions + ".";
        };
    }

    private static String text(HashLimit limit) {
        return ", limited to " + Words.distance(limit.chosen())
                + (limit.inEffect() > limit.chosen() ? " (in effect " + Words.distance(limit.inEffect()) + ")" : "");
    }

    /** How this tells more than what they had before. Each text follows their names. */
    List<Warning> beyond(Optional<Disclosure> before) {
        List<Warning> warnings = new ArrayList<>();
        exposed.stream()
                .filter(zone ->
                        before.filter(old -> old.exposed().contains(zone)).isEmpty())
                .forEach(zone -> warnings.add(new Warning(
                        Warning.Kind.DROPS_ZONE,
                        "could tell where you are inside your zone '" + zone.name() + "': it is not part of "
                                + (ownZones ? "the zones in that file" : Words.regions(terms.granularity())) + ".")));
        if (showsZones() && before.filter(Disclosure::showsZones).isEmpty()) {
            warnings.add(new Warning(
                    Warning.Kind.LEARNS_MORE,
                    "would get the outlines of your private zones, and so learn that those areas matter to you."
                            + " Buddies in Reach mode do not get them."));
        }
        before.ifPresent(old -> {
            boolean coarser = granularity.isTop()
                    || old.granularity().spec().equals(granularity.spec())
                    || old.granularity().nestsIn(granularity);
            if (!coarser && old.ownZones()) {
                warnings.add(new Warning(
                        Warning.Kind.DROPS_ZONE,
                        "could tell where you are inside the zones that came from your file."));
            }
            List<String> more = new ArrayList<>(limitsBeyond(old));
            if (!coarser) {
                more.add("would have " + Words.regions(terms.granularity()) + " in place of "
                        + Words.regions(old.terms().granularity()) + ", which can tell more of where you are.");
            }
            more.forEach(text -> warnings.add(new Warning(Warning.Kind.LEARNS_MORE, text)));
        });
        return warnings;
    }

    private boolean showsZones() {
        return terms.mode() != Mode.REACH && ZoneMaps.hasZones(terms.granularity());
    }

    private List<String> limitsBeyond(Disclosure old) {
        List<String> more = new ArrayList<>();
        if (BY_WHAT_THEY_TELL.indexOf(terms.mode())
                > BY_WHAT_THEY_TELL.indexOf(old.terms().mode())) {
            more.add(
                    terms.mode() == Mode.SEEK
                            ? "would see which region you are in, however far away (Seek mode)."
                            : "would choose how close is near, and could find your region by cheating (Hash mode).");
        } else if (terms.mode() == Mode.HASH && old.limit().isPresent()) {
            double was = old.limit().get().inEffect();
            if (limit.filter(now -> now.inEffect() <= was).isEmpty()) {
                more.add("could ask within "
                        + limit.map(now -> Words.distance(now.inEffect())).orElse("any distance") + ", in place of "
                        + Words.distance(was) + ".");
            }
        } else if (terms.reach().isPresent() && old.terms().reach().isPresent()) {
            Reach was = old.terms().reach().get();
            Reach now = terms.reach().get();
            if (now.metres() != was.metres()) {
                more.add("would be told near within " + Words.distance(now.metres()) + ", in place of "
                        + Words.distance(was.metres())
                        + (now.metres() > was.metres() ? ", so in more places." : ", which places you more closely."));
            }
            if (now.tests() > was.tests()) {
                more.add("could try " + now.tests() + " places for each update, in place of " + was.tests() + ".");
            }
        }
        if (changesAlgorithm(terms.cipher(), old.terms().cipher(), Sharing.USUAL.cipher())
                || changesAlgorithm(terms.hash(), old.terms().hash(), Sharing.USUAL.hash())) {
            more.add("would get updates under " + terms.cipher() + " and " + terms.hash() + ", which may be weaker.");
        }
        return more;
    }

    private static boolean changesAlgorithm(String now, String was, String usual) {
        return !now.equals(was) && !now.equals(usual);
    }
}
