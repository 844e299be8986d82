package org.vicino.oblivious.ristretto255.internal;

import org.osgi.service.component.annotations.Component;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.ristretto.Oprf;
import org.vicino.ristretto.Ristretto;

/** The algorithm {@code ristretto255-sha512}, with no native code. */
@Component(service = ObliviousFunction.class)
public final class JavaFunction extends Oprf {
    public JavaFunction() {
        super(() -> Ristretto.JAVA);
    }
}
