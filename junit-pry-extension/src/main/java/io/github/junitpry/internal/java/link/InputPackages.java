package io.github.junitpry.internal.java.link;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.record.Recorder;
import io.github.junitpry.agent.weave.RecorderCalls;
import io.github.junitpry.internal.project.source.Bytecode;
import java.util.IdentityHashMap;
import org.objectweb.asm.tree.ClassNode;

/** The {@link InputPackage} of each package, made when it is first needed. */
public final class InputPackages {
    private final Access access;
    private final Recorder recorder;
    private final IdentityHashMap<Package, InputPackage> byPackage = new IdentityHashMap<>();

    public InputPackages(Access access, Recorder recorder) {
        this.recorder = recorder;
        this.access = access;
    }

    synchronized InputPackage beside(Class<?> type) throws ReflectiveOperationException {
        InputPackage host = byPackage.get(type.getPackage());
        if (host == null) {
            host = new InputPackage(type, access);
            byPackage.put(type.getPackage(), host);
        }
        return host;
    }

    Recorder recorder() {
        return recorder;
    }

    /** An input's writes have to be logged like any others, and in the past it has to see the static fields as they were. */
    byte[] withBarriers(ClassNode type, Class<?> neighbour) {
        return new RecorderCalls(recorder.bridgeName(), recorder.sites())
                .weaveWrites(Bytecode.write(type), neighbour.getClassLoader());
    }

    Access access() {
        return access;
    }
}
