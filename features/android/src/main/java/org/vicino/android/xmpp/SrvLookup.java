package org.vicino.android.xmpp;

import android.net.DnsResolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.jivesoftware.smack.ConnectionConfiguration.DnssecMode;
import org.jivesoftware.smack.util.dns.DNSResolver;
import org.jivesoftware.smack.util.rce.RemoteConnectionEndpointLookupFailure;
import org.minidns.dnsmessage.DnsMessage;
import org.minidns.dnsname.DnsName;
import org.minidns.record.SRV;

/** Finds a domain's server through Android's own resolver, which respects a VPN and private DNS. */
final class SrvLookup extends DNSResolver {
    private static final int TYPE_SRV = 33;
    private static final long TIMEOUT_SECONDS = 5;

    SrvLookup() {
        super(false);
    }

    /** Without records, Smack tries the domain itself. */
    @Override
    protected Collection<SRV> lookupSrvRecords0(
            DnsName name, List<RemoteConnectionEndpointLookupFailure> failures, DnssecMode unused) {
        CompletableFuture<byte[]> reply = new CompletableFuture<>();
        DnsResolver.getInstance()
                .rawQuery(
                        null,
                        name.toString(),
                        DnsResolver.CLASS_IN,
                        TYPE_SRV,
                        DnsResolver.FLAG_EMPTY,
                        Runnable::run,
                        null,
                        new DnsResolver.Callback<byte[]>() {
                            @Override
                            public void onAnswer(byte[] answer, int code) {
                                reply.complete(answer);
                            }

                            @Override
                            public void onError(DnsResolver.DnsException error) {
                                reply.completeExceptionally(error);
                            }
                        });
        try {
            return new DnsMessage(reply.get(TIMEOUT_SECONDS, TimeUnit.SECONDS))
                    .answerSection.stream()
                            .map(each -> each.getPayload())
                            .filter(SRV.class::isInstance)
                            .map(SRV.class::cast)
                            .collect(Collectors.toCollection(ArrayList::new));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | ExecutionException | TimeoutException e) {
            failures.add(new RemoteConnectionEndpointLookupFailure.DnsLookupFailure(name, e));
        }
        return new ArrayList<>();
    }
}
