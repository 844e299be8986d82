package org.vicino.api.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;

class InvitationTest {
    private static final String HASH = "ab".repeat(32);
    private static final String LINK =
            "xmpp:jos%C3%A9%2B1@example.org?vicino;host=%3A%3A1;port=5223;service=near.example.org;pin=" + HASH
                    + ";key=" + HASH;

    @Test
    void aLinkIsReadAndWrittenBackAlsoAfterAMailHasWrappedIt() {
        Invitation read = Invitation.parse(" <" + LINK.substring(0, 60) + "\r\n " + LINK.substring(60) + ">.");
        assertThat(read.inviter())
                .contains(new Invitation.Inviter(Address.of("josé+1@example.org"), Bytes.fromHex(HASH)));
        assertThat(read.server()).contains(InetSocketAddress.createUnresolved("::1", 5223));
        assertThat(read.link()).isEqualTo(LINK);
        assertThat(Invitation.parse(LINK + ";later=1")).isEqualTo(read);
    }

    @Test
    void anInvitationThatIsCutShortAnywhereIsRefused() {
        for (int length = 0; length < LINK.length(); length++) {
            String cut = LINK.substring(0, length);
            assertThatThrownBy(() -> Invitation.parse(cut), cut).isInstanceOf(VicinoException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "xmpp:a@b?message,not a Vicino link",
        "xmpp:b?vicino;host=a;host=b,repeats",
        "xmpp:b?vicino;host=a;port=70000,port",
        "xmpp:b?vicino;host=%1B%5B2J,not the name of a host",
        "xmpp:b?vicino;pin=12,64 hex"
    })
    void aBadLinkIsRefusedWithItsCause(String link, String cause) {
        assertThatThrownBy(() -> Invitation.parse(link)).hasMessageContaining(cause);
    }

    @Test
    void aLinkNeverRedirectsThePasswordOfAnotherDomainOrOfAKnownServer() {
        Invitation link = Invitation.parse(LINK);
        Account foreign = link.fillIn(account("ann@other.example"));
        assertThat(foreign.server()).isEmpty();
        assertThat(foreign.pin()).isEmpty();
        assertThat(foreign.service()).contains("near.example.org");

        Account known = account("ann@example.org").withServer("own", 1).withPin("cd".repeat(32));
        assertThat(link.fillIn(known).server()).isEqualTo(known.server());
        assertThat(link.fillIn(known).pin()).isEqualTo(known.pin());
    }

    @ParameterizedTest
    @CsvSource({
        "weiß,weiss@b.example",
        "ΟΔΥΣΣΕΥΣ,οδυσσευσ@b.example",
        "οδυσσευς@B.example.,οδυσσευσ@b.example",
        "José,josé@b.example",
        "xmpp:bob@example.org,bob@example.org",
        "XMPP:Bob@example.org?message;body=Hi,bob@example.org",
        "<xmpp:bob@example.org>,bob@example.org",
        "xmpp:jos%C3%A9+1@example.org/phone?roster,josé+1@example.org",
        "xmpp://ann@a.example/bob@example.org,bob@example.org",
        "so\u00adft,soft@b.example"
    })
    void aTypedAddressIsFoldedAsServersDo(String typed, String folded) {
        assertThat(Address.typed(typed, "b.example", List.of()).text()).isEqualTo(folded);
    }

    @ParameterizedTest
    @CsvSource({"*", "*@example.org", "＊", "xmpp:%2A@example.org", "xmpp:example.org", "xmpp:b%@example.org", "xmpp:"})
    void aWildcardOrALinkThatNamesNobodyIsNoAddress(String typed) {
        assertThatThrownBy(() -> Address.typed(typed, "b.example", List.of())).isInstanceOf(VicinoException.class);
    }

    @Test
    void aWildcardThatWasStoredCanStillBeNamed() {
        Address stored = Address.of("*@b.example");
        assertThat(Address.typed("*", "b.example", List.of(stored))).isEqualTo(stored);
    }

    @ParameterizedTest
    @CsvSource({
        "xmpp:example.org?vicino,true",
        "<xmpp:bob@example.org?vicino;key=12>.,true",
        "xmpp:bob@example.org,false",
        "xmpp:bob@example.org?message;body=?vicino,false",
        "xmpp:bob@example.org?vicino-circle;key=12,false",
        "bob@example.org?vicino,false"
    })
    void onlyTheQueryTypeVicinoMakesAVicinoLink(String text, boolean expected) {
        assertThat(Invitation.isVicinoLink(text)).isEqualTo(expected);
    }

    @Test
    void aStoredAddressStaysAsItIs() {
        Address stored = Address.of("weiß@b.example");
        assertThat(stored.name()).isEqualTo("weiß");
        assertThat(Address.typed("Weiß", "b.example", List.of(stored))).isEqualTo(stored);
    }

    private static Account account(String address) {
        return Account.of(Address.of(address), Secret.utf8("x"), Path.of("home"));
    }
}
