package org.vicino.component.internal;

import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.server.ServiceProvider;
import org.vicino.api.server.Startup;
import org.vicino.iq.IqResponder;

/** The external component in OSGi. It stays connected while the service provider is replaced. */
@Component(configurationPid = "org.vicino.component", configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ExternalComponent {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final AtomicReference<@Nullable ServiceProvider> provider = new AtomicReference<>();
    private final Logger log;
    private final Optional<Startup> startup;
    private Optional<Uplink> uplink = Optional.empty();
    private volatile boolean hasServed;

    /** @param secret takes the place of the setting {@code secret}, which Configuration Admin writes to disk */
    @Activate
    public ExternalComponent(
            @Reference(service = LoggerFactory.class) Logger log,
            @Reference(cardinality = OPTIONAL) @Nullable Startup startup,
            @Reference(cardinality = OPTIONAL, target = "(name=component)") @Nullable Secret secret,
            Map<String, Object> properties) {
        this.log = log;
        this.startup = Optional.ofNullable(startup);
        try {
            uplink = Optional.of(uplinkTo(Endpoint.read(properties, Optional.ofNullable(secret))));
        } catch (VicinoException e) {
            this.startup.ifPresentOrElse(host -> host.failed(e), () -> log.error("{}", e.getMessage()));
        }
    }

    /** Connects only now, since a server may ask once for the component's features and remember them. */
    @Reference(cardinality = OPTIONAL, policy = ReferencePolicy.DYNAMIC, policyOption = ReferencePolicyOption.GREEDY)
    void bindProvider(ServiceProvider service) {
        provider.set(service);
        uplink.ifPresent(Uplink::start);
    }

    void unbindProvider(ServiceProvider service) {
        provider.compareAndSet(service, null);
    }

    @Deactivate
    void deactivate() throws InterruptedException {
        if (uplink.isPresent()) {
            uplink.get().stop();
        }
    }

    private Uplink uplinkTo(Endpoint endpoint) {
        IqResponder responder = new IqResponder(
                () -> Optional.ofNullable(provider.get()),
                failure -> log.error("A request failed: {}", failure.getMessage(), failure));
        return new Uplink(endpoint, PATIENCE, responder, new Uplink.Listener() {
            @Override
            public void connected(boolean overLoopback) {
                if (!overLoopback) {
                    log.warn("The connection to {} is not encrypted: XEP-0114 has no TLS.", endpoint.server());
                }
                log.info("Serving {} through {}.", endpoint.address(), endpoint.server());
                hasServed = true;
                startup.ifPresent(Startup::ready);
            }

            @Override
            public void failed(VicinoException cause) {
                startup.filter(host -> !hasServed)
                        .ifPresentOrElse(
                                host -> host.failed(cause), () -> log.warn("{} Trying again.", cause.getMessage()));
            }
        });
    }
}
