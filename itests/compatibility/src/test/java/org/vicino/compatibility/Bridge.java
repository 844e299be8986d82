package org.vicino.compatibility;

import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;

/**
 * Calls code in another class loader, which has its own version of the API. Values are copied between the two versions,
 * and services are proxied. A method that the other side lacks fails only when it is called.
 */
record Bridge(ClassLoader here, ClassLoader there) {
    private static final String API = "org.vicino.api.";

    /** Calls a public method of the other side's class of that name. The target is null for a static one. */
    Object call(Class<?> type, Object target, String name, Object... arguments) {
        Object[] sent = Stream.of(arguments).map(this::send).toArray();
        Method method = Stream.of(twin(type).getMethods())
                .filter(each -> each.getName().equals(name) && accepts(each, sent))
                .findFirst()
                .orElseThrow(() -> new AssertionError("The other side has no " + type.getName() + "." + name));
        return back().send(reflect(() -> method.invoke(target, sent)));
    }

    private Bridge back() {
        return new Bridge(there, here);
    }

    private Class<?> twin(Class<?> type) {
        return reflect(() -> Class.forName(type.getName(), false, there));
    }

    @SuppressWarnings("unchecked")
    private Object send(Object value) {
        if (value == null || here == there) {
            return value;
        } else if (value instanceof Class<?> type) {
            return twin(type);
        } else if (value instanceof Optional<?> optional) {
            return optional.map(this::send);
        } else if (value instanceof List<?> list) {
            return list.stream().map(this::send).toList();
        } else if (value instanceof Set<?> set) {
            return set.stream().map(this::send).collect(Collectors.toSet());
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .collect(Collectors.toMap(entry -> send(entry.getKey()), entry -> send(entry.getValue())));
        } else if (value instanceof Consumer<?> listener) {
            return (Consumer<Object>) heard -> ((Consumer<Object>) listener).accept(back().send(heard));
        } else if (value instanceof CompletionStage<?> stage) {
            return stage.thenApply(this::send)
                    .exceptionallyCompose(
                            failure -> CompletableFuture.failedStage((Throwable) send(failure.getCause())));
        } else if (Proxy.isProxyClass(value.getClass()) && Proxy.getInvocationHandler(value) instanceof Forwarder own) {
            return own.target();
        }
        return value.getClass().getName().startsWith(API) ? reflect(() -> copy(value)) : proxy(value);
    }

    private Object copy(Object value) throws ReflectiveOperationException {
        Class<?> type = value.getClass();
        if (value instanceof Enum<?> constant) {
            return twin(constant.getDeclaringClass()).getField(constant.name()).get(null);
        } else if (type.isRecord()) {
            return copyRecord(value);
        }
        return switch (type.getSimpleName()) {
            case "Bytes" -> twin(type).getMethod("of", byte[].class).invoke(null, get(value, "toArray"));
            case "Secret" -> twin(type).getMethod("of", byte[].class).invoke(null, get(value, "reveal"));
            case "VicinoException" -> construct(type, List.of("kind", "getMessage"), value);
            case "Refusal" -> construct(type, List.of("condition", "getMessage"), value);
            case "Options" -> simulation((Options) value);
            default -> throw new AssertionError("The bridge cannot carry a " + type.getName());
        };
    }

    /** A record that has gained components still has the constructor without them. */
    private Object copyRecord(Object value) throws ReflectiveOperationException {
        Function<Class<?>, List<String>> components = type -> Stream.of(type.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        List<String> theirs = components.apply(twin(value.getClass()));
        List<String> common = components.apply(value.getClass()).stream()
                .filter(theirs::contains)
                .toList();
        return construct(value.getClass(), common, value);
    }

    private Object construct(Class<?> type, List<String> getters, Object value) throws ReflectiveOperationException {
        Object[] arguments =
                getters.stream().map(name -> send(get(value, name))).toArray();
        return Stream.of(twin(type).getConstructors())
                .filter(each -> accepts(each, arguments))
                .findFirst()
                .orElseThrow(() -> new AssertionError(type.getName() + " has no constructor for " + getters))
                .newInstance(arguments);
    }

    /** Carries the clock, the query and the maximum speed. The schedule is always manual, and there is no timing cover. */
    private Object simulation(Options options) throws ReflectiveOperationException {
        Class<?> type = twin(Options.class);
        Object copy = type.getMethod("defaults").invoke(null);
        copy = type.getMethod("withClock", Clock.class).invoke(copy, options.clock());
        copy = type.getMethod("withQuery", twin(Query.class)).invoke(copy, send(options.query()));
        if (options.maxSpeed().isPresent()) {
            copy = type.getMethod("withMaxSpeed", double.class)
                    .invoke(copy, options.maxSpeed().getAsDouble());
        }
        return get(get(copy, "withManualSchedule"), "withoutTimingCover");
    }

    /** What implements no interface of the API passes as it is. */
    private Object proxy(Object value) {
        Class<?>[] services = Stream.<Class<?>>iterate(value.getClass(), Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getInterfaces()))
                .filter(type -> type.getName().startsWith(API))
                .distinct()
                .map(this::twin)
                .toArray(Class<?>[]::new);
        return services.length == 0 ? value : Proxy.newProxyInstance(there, services, new Forwarder(back(), value));
    }

    private record Forwarder(Bridge bridge, Object target) implements InvocationHandler {
        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) {
            Object[] given = Objects.requireNonNullElse(arguments, new Object[0]);
            return bridge.call(method.getDeclaringClass(), target, method.getName(), given);
        }
    }

    private static boolean accepts(Executable executable, Object[] arguments) {
        MethodType boxed = MethodType.methodType(void.class, executable.getParameterTypes())
                .wrap();
        return boxed.parameterCount() == arguments.length
                && IntStream.range(0, arguments.length)
                        .allMatch(i -> boxed.parameterType(i).isInstance(arguments[i]));
    }

    private Object get(Object value, String getter) {
        return reflect(() -> value.getClass().getMethod(getter).invoke(value));
    }

    private <T> T reflect(Reflection<T> reflection) {
        try {
            return reflection.run();
        } catch (InvocationTargetException e) {
            if (back().send(e.getCause()) instanceof RuntimeException failure) {
                throw failure;
            }
            throw new AssertionError(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private interface Reflection<T> {
        T run() throws ReflectiveOperationException;
    }
}
