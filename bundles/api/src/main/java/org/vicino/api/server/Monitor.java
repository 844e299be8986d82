package org.vicino.api.server;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** What an operator may ask of the service provider. Nothing here changes anything. */
@ProviderType
public interface Monitor {
    Statistics statistics();

    Holdings holdings();

    /** The settings that are whole numbers. The only other one is {@code domains}. */
    List<Setting> settings();

    /** For each of these values that the service provider would not use, by the setting's name, the reason. */
    Map<String, String> check(Map<String, String> settings);

    /** A setting that is a whole number from {@code least} to {@code most}. */
    record Setting(String name, int byDefault, int least, int most) {}
}
