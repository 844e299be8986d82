package org.vicino.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidParameterException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGeneratorSpi;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.Security;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.security.spec.RSAPublicKeySpec;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Scanner;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An agent that spares a test's JVM the second that each RSA-3072 key takes to make. It pairs up primes that are listed
 * in a resource, so the keys are all different, and anyone can factor them.
 */
public final class ReadyMadeKeys extends KeyPairGeneratorSpi {
    private static final int BITS = 3072;

    /** The resource has each prime's distance from this. */
    private static final BigInteger BASE = BigInteger.valueOf(3).shiftLeft(BITS / 2 - 2);

    private static final List<BigInteger> PRIMES = readPrimes();
    private static final int HALF = PRIMES.size() / 2;
    private static final AtomicInteger NEXT = new AtomicInteger(new Random().nextInt(HALF * HALF));

    public static void premain(String arguments) {
        Provider provider = new Provider("ready-made", "1", "RSA keys for tests") {};
        provider.put("KeyPairGenerator.RSA", ReadyMadeKeys.class.getName());
        Security.insertProviderAt(provider, 1);
    }

    /** A refusal passes the work on to the JDK. */
    @Override
    public void initialize(int bits, SecureRandom random) {
        if (bits != BITS) {
            throw new InvalidParameterException("No key of " + bits + " bits is ready");
        }
    }

    @Override
    public void initialize(AlgorithmParameterSpec wanted, SecureRandom random) {
        initialize(((RSAKeyGenParameterSpec) wanted).getKeysize(), random);
    }

    @Override
    public KeyPair generateKeyPair() {
        int number = NEXT.getAndIncrement();
        BigInteger p = PRIMES.get(HALF + number / HALF % HALF);
        BigInteger q = PRIMES.get(number % HALF);
        BigInteger e = RSAKeyGenParameterSpec.F4;
        BigInteger belowP = p.subtract(BigInteger.ONE);
        BigInteger belowQ = q.subtract(BigInteger.ONE);
        BigInteger d = e.modInverse(belowP.multiply(belowQ));
        try {
            KeyFactory keys = KeyFactory.getInstance("RSA");
            return new KeyPair(
                    keys.generatePublic(new RSAPublicKeySpec(p.multiply(q), e)),
                    keys.generatePrivate(new RSAPrivateCrtKeySpec(
                            p.multiply(q), e, d, p, q, d.mod(belowP), d.mod(belowQ), q.modInverse(p))));
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static List<BigInteger> readPrimes() {
        try (Scanner numbers =
                new Scanner(Objects.requireNonNull(ReadyMadeKeys.class.getResourceAsStream("primes.txt")), UTF_8)) {
            return numbers.tokens().map(BigInteger::new).map(BASE::add).toList();
        }
    }
}
