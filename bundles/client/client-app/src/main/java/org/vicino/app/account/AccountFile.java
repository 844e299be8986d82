package org.vicino.app.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.app.files.PropertiesFile;

/** The file {@code account} in a computer's home. */
public final class AccountFile implements SavedAccount.Store {
    private final PropertiesFile file;

    public AccountFile(Path home) {
        this.file = new PropertiesFile(home.resolve("account"));
    }

    @Override
    public Optional<SavedAccount> read() {
        return file.read().map(values -> {
            Function<String, Optional<String>> value = name -> Optional.ofNullable(values.getProperty(name));
            return new SavedAccount(
                    Address.of(value.apply("address").orElseThrow(() -> file.unusable("it has no address"))),
                    value.apply("password").map(Secret::utf8),
                    value.apply("server").map(String::strip),
                    value.apply("pin"),
                    value.apply("service").map(String::strip),
                    Boolean.parseBoolean(value.apply("allow-weak").orElse("").strip()));
        });
    }

    @Override
    public void write(SavedAccount account) {
        Map<String, String> values = new HashMap<>();
        values.put("address", account.address().text());
        account.password().ifPresent(secret -> values.put("password", new String(secret.reveal(), UTF_8)));
        account.server().ifPresent(text -> values.put("server", text));
        account.pin().ifPresent(text -> values.put("pin", text));
        account.service().ifPresent(text -> values.put("service", text));
        values.put("allow-weak", "" + account.weakAllowed());
        file.write(values);
    }

    @Override
    public void delete() {
        file.delete();
    }
}
