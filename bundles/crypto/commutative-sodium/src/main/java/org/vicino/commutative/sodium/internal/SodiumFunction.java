package org.vicino.commutative.sodium.internal;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.ristretto.Oprf;

/** The algorithm {@code ristretto255-sha512}, on the library that the bundle's cipher loads. */
@Component(service = ObliviousFunction.class, immediate = true, property = "service.ranking:Integer=10")
public final class SodiumFunction extends Oprf {
    @Activate
    public SodiumFunction(@Reference SodiumCipher library) {
        super(library::ristretto);
    }
}
