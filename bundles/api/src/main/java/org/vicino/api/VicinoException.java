package org.vicino.api;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A failure whose message names the cause in words fit for the user. */
public class VicinoException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What kind of thing went wrong. Later releases may add kinds. */
    public enum Kind {
        /** An argument or a file's content is wrong. */
        INVALID,
        /** The server cannot be reached or does not answer. Trying again may help. */
        UNREACHABLE,
        /** The server offers no TLS, or its certificate is not trusted. */
        UNTRUSTED,
        /** The account, its password or the key file's passphrase is wrong. */
        NOT_AUTHORIZED,
        /** The server does not run Vicino. */
        NO_SERVICE,
        /** The service refused the request, or replied with nonsense. */
        REFUSED,
        /** No bundle provides an algorithm or granularity, or it is weak and not turned on. */
        UNSUPPORTED,
        /** Another client uses this account or this home. */
        IN_USE,
        /** A buddy's public key is not the pinned one. */
        KEY_CHANGED,
        /** The server's clock is too far from this machine's. */
        CLOCK,
        /** A file or database cannot be read or written. */
        STORAGE
    }

    /** What the user can change. A host words it in its own terms, as a flag or a field. Later releases may add some. */
    public enum Remedy {
        /** Name the server's host. */
        SERVER,
        /** Pin the certificate. */
        PIN,
        /** Give the account's present password. */
        PASSWORD,
        /** Name the service provider. */
        SERVICE,
        /** Bring the account's keys here, or replace them. */
        KEYS
    }

    private final Kind kind;
    private final @Nullable Remedy remedy;
    private final transient @Nullable List<Detail> details;

    public VicinoException(Kind kind, String message) {
        this(kind, message, null);
    }

    public VicinoException(Kind kind, String message, @Nullable Throwable cause) {
        this(kind, message, cause, null, null);
    }

    /** For a subclass, whose type {@link #withDetail} would not keep. */
    protected VicinoException(Kind kind, String message, @Nullable Throwable cause, Detail detail) {
        this(kind, message, cause, null, List.of(detail));
    }

    private VicinoException(
            Kind kind,
            String message,
            @Nullable Throwable cause,
            @Nullable Remedy remedy,
            @Nullable List<Detail> details) {
        super(message, cause);
        this.kind = kind;
        this.remedy = remedy;
        this.details = details;
    }

    public static VicinoException invalid(String message) {
        return new VicinoException(Kind.INVALID, message);
    }

    /**
     * Words a failure of the file system.
     *
     * @param action what was tried, such as {@code "read " + file}
     */
    public static VicinoException storage(String action, IOException cause) {
        String why;
        if (cause instanceof NoSuchFileException) {
            why = "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            why = "permission denied";
        } else if (cause instanceof FileAlreadyExistsException exists) {
            why = exists.getFile() + " is in the way";
        } else if (cause instanceof FileSystemException system && system.getReason() != null) {
            why = system.getReason();
        } else {
            why = String.valueOf(cause.getMessage());
        }
        return new VicinoException(Kind.STORAGE, "Cannot " + action + ": " + why + ".", cause);
    }

    public Kind kind() {
        return kind;
    }

    /** The same failure, with what mends it. */
    public VicinoException withRemedy(Remedy remedy) {
        return new VicinoException(kind, getMessage(), getCause(), remedy, details);
    }

    public Optional<Remedy> remedy() {
        return Optional.ofNullable(remedy);
    }

    /** The same failure, with a fact that a program can act on. It takes the place of any other of its type. */
    public VicinoException withDetail(Detail detail) {
        return new VicinoException(
                kind,
                getMessage(),
                getCause(),
                remedy,
                Stream.concat(Stream.of(detail), details()).toList());
    }

    /** The detail, if there is one of that type. */
    public <T extends Detail> Optional<T> detail(Class<T> type) {
        return details().filter(type::isInstance).map(type::cast).findFirst();
    }

    private Stream<Detail> details() {
        return details == null ? Stream.empty() : details.stream();
    }

    /** The same failure in other words. */
    public VicinoException withMessage(String message) {
        return new VicinoException(kind, message, this, remedy, details);
    }

    /** Whether this stops all sharing until it passes. */
    public boolean isOutage() {
        return switch (kind) {
            case UNREACHABLE, NO_SERVICE, UNTRUSTED, NOT_AUTHORIZED, IN_USE -> true;
            default -> false;
        };
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
