package org.vicino.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vicino.text.Column.ID;
import static org.vicino.text.Column.LATITUDE;
import static org.vicino.text.Column.LONGITUDE;
import static org.vicino.text.Column.TIME;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;

class TableTest {
    private static final Column USER = Column.of("user");
    private static final Column BUDDY = Column.of("buddy", "friend");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "user,buddy\nann,bob\ncy,di",
                "user;buddy;\r\nann;bob;\r\n;;\r\ncy;di;\r\n\u001a",
                "\tuser\tbuddy\n\t\"ann\"\tbob\n\t\t\n\tcy\tdi\n",
                "| User | Buddy |\n|:---|---|\n| ann | bob |\n| cy | di |\n",
                "sep=~\nuser~buddy\nann~bob\ncy~di\n",
                "\"My list, of; users\n\nExported:,today\n# user list\nuser,buddy\nann,bob\n# eve,\"fay\n#note\n  \ncy,di\n",
                "# user,buddy\nann,bob\ncy,di\n",
                "```csv\nuser,buddy\nann,bob\ncy,di\n```\n",
                "note,FRIEND ,Üser (name)\n\"a;b,\n\nc\",bob,ann\n,di,cy\n",
                "\"user\", \"buddy\"\n\"ann\", \" bob\"\n\u00a0cy\u200b,di\u0000\n",
                "user,buddy,note\nann,bob\n\uFEFF\"buddy\",user\ndi,cy\n"
            })
    void readsTheSamePairsHoweverTheyWereSaved(String text) {
        assertThat(pairs(text)).containsExactly("ann>bob", "cy>di");
    }

    @Test
    void numbersRowsByTheLineOnWhichTheyStart() {
        Table table = Tables.of("Title\r\n\r\nuser,buddy,note\r\na,b,\"x\r\ny\"\r\n\r\nc,d", USER, BUDDY);

        assertThat(table.rows().map(Row::line)).containsExactly(4L, 7L);
    }

    @Test
    void skipsARowOfExpectedUnitsButNotOfOthers() {
        assertThat(Tables.firstRow("id,lat,lon\n,[deg],°E\na,1,2", ID, LATITUDE, LONGITUDE)
                        .line())
                .isEqualTo(3);
        assertThatThrownBy(() -> Tables.firstRow("lat,lon\nrad,rad\n1,2", LATITUDE, LONGITUDE)
                        .position())
                .hasMessageContaining("line 2: \"rad\"");
    }

    @Test
    void aHashAfterAnEmptyFirstCellStartsNoComment() {
        assertThat(pairs("note\tuser\tbuddy\n\t# 1\tbob\n  # remark")).containsExactly("# 1>bob");
    }

    @Test
    void takesAQuotedHashAsAName() {
        assertThat(pairs("user,buddy\n\"#1\",#2")).containsExactly("#1>#2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ' / /'                    | in.csv is empty.
        user,buddy/,/             | in.csv has a header but no rows.
        ann,bob/cy,di             | in.csv has no header: it starts with "ann,bob". Its first line should name the columns, such as user,buddy
        Title/user,pal/a,b        | in.csv, line 2: The header is "user,pal". No column is named "buddy" (or friend).
        user,buddy,User/a,b,c     | in.csv, line 1: Two columns are named "user".
        user,buddy/a,b/Lee, Al,b  | in.csv, line 3: "Lee, Al,b" has 3 cells, but the header has 2.
        user,buddy/"a,b/c,d       | in.csv, line 2: The quotation marks
        user,buddy/"a,b/"c,d/e,f  | in.csv, line 2: The quotation marks
        user,buddy/#a,b           | in.csv, line 2: "#a,b" could be a comment or a row.
        user,buddy/#REF!,b        | in.csv, line 2: "#REF!" in the column "user" is a spreadsheet
        user,buddy/a              | in.csv, line 2: The column "buddy" is empty in "a". Fill it in, or delete the row if it holds totals
        """)
    void namesTheFaultInATable(String lines, String message) {
        assertThatThrownBy(() -> pairs(lines.replace('/', '\n')))
                .isInstanceOf(VicinoException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void prefersTheEarliestSpellingAndNotesTheChoice() {
        Table table = Tables.of("name,id\nAnn,7", ID, Column.ACCURACY);

        assertThat(table.iterator().next().text(ID)).isEqualTo("7");
        assertThat(table.has(Column.ACCURACY)).isFalse();
        assertThat(table.notes()).containsExactly("In in.csv, the column \"id\" was read as id, and \"name\" was not.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann,bob\n", "\"ann,bob\n"})
    void readsLittleBeyondTheRowAskedForEvenWithAnOpenQuote(String row) {
        var in = new ByteArrayInputStream(("user,buddy\n" + row + "cy,di\n".repeat(500_000)).getBytes(UTF_8));
        Table table = Table.open(TextFile.open("in.csv", in), TimeHints.NONE, USER, BUDDY);

        if (row.startsWith("\"")) {
            assertThatThrownBy(() -> table.iterator().next()).hasMessageContaining("line 2: The quotation marks");
        } else {
            assertThat(table.iterator().next().text(USER)).isEqualTo("ann");
        }
        assertThat(in.available()).isGreaterThan(2_800_000);
    }

    @Test
    void damagedFilesAreReadOrRefusedByName() {
        byte[] original =
                "id,time,lat,lon\n\"a\",2017-03-21T12:00:01+01:00,30.1,-97.7\nb,1490097601,1°2'N,3e1\nc,21 Mar 17 1:00 PM Z,0,0\n"
                        .getBytes(UTF_8);
        byte[] likely = "\"\n\t,;#:-+/. 09eEZ[(".getBytes(UTF_8);
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            byte[] bytes = original.clone();
            bytes[random.nextInt(bytes.length)] =
                    i % 4 == 0 ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
            try {
                fixes(Tables.of(bytes, TimeHints.NONE, ID, TIME, LATITUDE, LONGITUDE));
            } catch (VicinoException e) {
                assertThat(e).hasMessageStartingWith("in.csv").hasMessageEndingWith(".");
                refused++;
            }
        }
        assertThat(refused).isBetween(1500, 2900);
    }

    @ParameterizedTest
    @CsvSource({
        "small/title-and-decimal-comma.csv, 2026-05-02T20:00:00Z, 45.4642, 9.19",
        "traces/austin-buses.csv, 2017-03-21T12:00:01Z, 30.19243, -97.77904"
    })
    void readsThePublicSamples(String name, Instant time, double latitude, double longitude) {
        Path file = Path.of(System.getProperty("vicino.root"), "../shared/data", name);
        assumeTrue(Files.exists(file));

        try (Table table = Table.open(file, TimeHints.NONE, TIME, LATITUDE, LONGITUDE)) {
            assertThat(fixes(table)).startsWith(new Fix(new Position(latitude, longitude), time));
        }
    }

    private static List<Fix> fixes(Table table) {
        return table.rows().map(row -> new Fix(row.position(), row.time(TIME))).toList();
    }

    private static List<String> pairs(String text) {
        return Tables.of(text, USER, BUDDY)
                .rows()
                .map(row -> row.text(USER) + ">" + row.text(BUDDY))
                .toList();
    }
}
