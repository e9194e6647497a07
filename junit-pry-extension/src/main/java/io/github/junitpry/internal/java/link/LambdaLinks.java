package io.github.junitpry.internal.java.link;

import static java.lang.invoke.MethodType.methodType;

import java.io.Serializable;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Links the sites that make lambdas and method references. */
final class LambdaLinks {
    private final InputPackages packages;
    private final InputPackage host;
    private final MemberLinks members;
    private final Runnable cancellationCheck;

    LambdaLinks(InputPackages packages, InputPackage host, MemberLinks members, Runnable cancellationCheck) {
        this.packages = packages;
        this.host = host;
        this.members = members;
        this.cancellationCheck = cancellationCheck;
    }

    SiteLink to(InvokeDynamicInsnNode site, SiteLink implementation) {
        Type implemented = Type.getReturnType(site.desc);
        int captures = Type.getArgumentCount(site.desc);
        return program -> {
            Class<?> type = members.classOf(implemented);
            MethodType method = typeOf(site.bsmArgs[0]);
            MethodHandle factory = (host.canName(type) ? host : packages.beside(type))
                    .lambdaFactory(type, site.name, method, extras(site.bsmArgs));
            MethodHandle body = implementation.resolve(program);
            List<Class<?>> captured = body.type().parameterList().subList(0, captures);
            MethodHandle check = MethodHandles.lookup()
                    .findVirtual(Runnable.class, "run", methodType(void.class))
                    .bindTo(cancellationCheck);
            MethodHandle erased = MethodHandles.foldArguments(
                            body.asType(typeOf(site.bsmArgs[2]).insertParameterTypes(0, captured)), check)
                    .asType(method.erase().insertParameterTypes(0, captured));
            if (captures == 0) {
                return MethodHandles.foldArguments(factory, MethodHandles.constant(MethodHandle.class, erased));
            }
            return SiteLink.to(captures, values -> factory.invoke(MethodHandles.insertArguments(erased, 0, values)))
                    .resolve(program);
        };
    }

    /** A serializable lambda keeps the marker interface, but cannot be written out: its class is gone by then. */
    private List<Object> extras(Object[] arguments) {
        Iterator<Object> rest = Arrays.asList(arguments).listIterator(3);
        int flags = rest.hasNext() ? (Integer) rest.next() : 0;
        List<Object> markers = new ArrayList<>(
                (flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0 ? List.of(Serializable.class) : List.of());
        for (int left = (flags & LambdaMetafactory.FLAG_MARKERS) != 0 ? (Integer) rest.next() : 0; left > 0; left--) {
            markers.add(members.classOf((Type) rest.next()));
        }
        List<Object> bridges = new ArrayList<>();
        for (int left = (flags & LambdaMetafactory.FLAG_BRIDGES) != 0 ? (Integer) rest.next() : 0; left > 0; left--) {
            bridges.add(typeOf(rest.next()));
        }
        List<Object> extras = new ArrayList<>(
                List.of(LambdaMetafactory.FLAG_MARKERS | LambdaMetafactory.FLAG_BRIDGES, markers.size()));
        extras.addAll(markers);
        extras.add(bridges.size());
        extras.addAll(bridges);
        return extras;
    }

    private MethodType typeOf(Object argument) {
        return members.typeOf(((Type) argument).getDescriptor());
    }
}
