package org.vicino.load;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.VicinoException;
import picocli.CommandLine;

class LoadCommandTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "town | There is no scenario 'town'. Choose from city, clients, scaling.",
                "city --users 50 | --users must be from 51 to 10000000, not 50.",
                "clients --connections 10 --buddies 10 | --connections must be from 11 to 10000, not 10.",
                "city --buddies 0 | --buddies must be from 1 to 2000, not 0.",
                "city scaling --buddies 500 | --buddies must be from 1 to 200, not 500.",
                "city --duration PT0S | --duration must be from 2 seconds to 24 hours.",
                "city --users 10000000 --buddies 2000 | This needs 14000.0 GB in"
            })
    void aWrongRequestIsRefusedBeforeAnythingStarts(String arguments, String message) {
        LoadCommand command = CommandLine.populateCommand(new LoadCommand(), arguments.split(" "));

        assertThatThrownBy(command::run).isInstanceOf(VicinoException.class).hasMessageStartingWith(message);
    }
}
