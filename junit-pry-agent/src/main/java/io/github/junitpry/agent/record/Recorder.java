package io.github.junitpry.agent.record;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.access.CodeOwner;
import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.memory.JdkLayout;
import io.github.junitpry.agent.memory.Memory;
import io.github.junitpry.agent.memory.UnsafeMemory;
import io.github.junitpry.agent.memory.ValueSorts;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbeTable;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/** Starts and ends recordings. There is one recording at a time, and it covers all threads. */
public final class Recorder {
    /** What only a recording needs, so that the first prompt does not wait for it. */
    private record Parts(Memory memory, JdkLayout layout, Constructor<?> adapter, MethodHandle on) {}

    /** A recording that runs. */
    private record Running(Log log, FrameEvents frames, WriteEvents writes) {}

    private final Access access;
    private final ProbeTable probes;
    private final FieldSites sites = new FieldSites();
    private final Class<?> bridge;
    private @Nullable Parts parts;
    private volatile @Nullable Running running;
    private volatile boolean hasGivenUp;
    private int threadsInThePast;

    /** {@code bridge} is the installed copy of {@link RecorderBridge}. */
    public Recorder(Access access, ProbeTable probes, Class<?> bridge) {
        this.access = access;
        this.probes = probes;
        this.bridge = bridge;
    }

    public String bridgeName() {
        return Type.getInternalName(bridge);
    }

    public FieldSites sites() {
        return sites;
    }

    public Memory memory() {
        return parts().memory();
    }

    private synchronized Parts parts() {
        if (parts == null) {
            try {
                TemplateLoader templates = new TemplateLoader(access, bridge);
                Memory memory = (Memory)
                        templates.copyOf(UnsafeMemory.class).getConstructor().newInstance();
                parts = new Parts(
                        memory,
                        new JdkLayout(memory),
                        templates.copyOf(BridgeAdapter.class).getConstructors()[0],
                        MethodHandles.constant(Object.class, "on"));
                warmUp(parts);
            } catch (ReflectiveOperationException | IOException e) {
                throw new IllegalStateException("this JVM cannot be recorded: " + e, e);
            }
        }
        return parts;
    }

    /** Loading a class runs barriers, so every class that a barrier needs has to be there before the first. */
    private void warmUp(Parts made) throws IllegalAccessException {
        for (Class<?> type : List.of(
                RecordedThread.class,
                RecordedThread.Pause.class,
                DroppedLocals.class,
                ValueSorts.class,
                FieldSites.Site.class,
                FrameEvents.class,
                LogGap.class,
                Buffer.class,
                ByteBuffer.class,
                MockMask.class)) {
            MethodHandles.lookup().ensureInitialized(type);
        }
        Log log = new Log(made.memory(), 0, () -> {});
        WriteEvents writes = new WriteEvents(log, made.memory(), sites, made.layout());
        CodeOwner.Owner owner = CodeOwner.here().handTo(CodeOwner.Owner.TEST);
        try {
            writes.field(
                    null,
                    RecorderBridge.ARGUMENT,
                    new Chunk(0, 0),
                    sites.numberOf(
                            null,
                            new FieldInsnNode(Opcodes.PUTFIELD, Type.getInternalName(Chunk.class), "weight", "J"),
                            false));
            writes.element(null, RecorderBridge.ARGUMENT, new long[1], 0);

            writes.through(MethodHandles.arrayElementVarHandle(int[].class), log, 0);
            writes.collects();
        } finally {
            CodeOwner.here().handTo(owner);
        }
    }

    /** Begins a new log. {@code limit} is in bytes. */
    public synchronized Log start(long limit) {
        Parts made = parts();
        end(true);
        Log log = new Log(made.memory(), limit, this::giveUp);
        Running next = new Running(
                log, new FrameEvents(log, probes), new WriteEvents(log, made.memory(), sites, made.layout()));
        try {
            set(
                    "sink",
                    made.adapter()
                            .newInstance(next.frames(), next.writes(), new StaticsInThePast(made.memory(), sites)));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        running = next;
        hasGivenUp = false;
        switchTo(made.on());
        return log;
    }

    /**
     * Releases the log. Switching off makes the JIT recompile the project, which is not worth it if {@code moreFollow}.
     */
    public synchronized void end(boolean moreFollow) {
        Running ended = running;
        running = null;
        hasGivenUp = false;
        if (ended != null) {
            set("sink", null);
            ended.log().close();
            RecordedThread.here().forgetCalls();
        }
        if (!moreFollow && parts != null) {
            switchTo((MethodHandle) get("OFF"));
        }
    }

    /** It is called from inside a barrier, where its thread may hold any lock, so it takes none of ours. */
    private void giveUp() {
        MockMask mask = MockMask.hide();
        try {
            set("sink", null);
            running = null;
            hasGivenUp = true;
            switchTo((MethodHandle) get("OFF"));
        } finally {
            mask.undo();
        }
    }

    /** Whether the last recording ran out of the moments that it was allowed. */
    public boolean hasGivenUp() {
        return hasGivenUp;
    }

    public @Nullable Log log() {
        Running now = running;
        return now == null ? null : now.log();
    }

    /** The innermost recorded call of this thread. */
    public @Nullable Call currentCall() {
        Log log = log();
        return log == null ? null : RecordedThread.here().in(log).current;
    }

    /** Takes in a frame of this thread that began before the recording. Give the outermost first. */
    public @Nullable Call found(Probe line) {
        Running now = running;
        if (now == null) {
            return null;
        }
        RecordedThread thread = RecordedThread.here().in(now.log());
        return now.frames().found(thread, thread.current, line.id());
    }

    /** Takes in a frame that began before the recording, of a method that is too large to record. */
    public void foundUnrecorded(Probe line) {
        Running now = running;
        if (now != null) {
            RecordedThread thread = RecordedThread.here().in(now.log());
            now.writes().largeMethod(thread.current != null ? thread.current : thread.outside(), line.id());
        }
    }

    /** Logs the current line of a frame that was found on the stack. */
    public void logCurrentLine(Call call, Probe line) {
        Running now = running;
        if (now != null) {
            now.frames().moment(call, line.id());
        }
    }

    /** Logs a local that was found, or assigned at the prompt. The value is in a frame's form. */
    public void local(Call call, EntryKind kind, int slot, @Nullable Object value) {
        call.hasAssignments = true;
        call.log.append(Chunk.head(kind, ValueSorts.REFERENCE, 0), call, null, slot, 0, value);
    }

    /** Logs a write that an input is about to make through a handle. */
    public void beforeWrite(Field field, @Nullable Object instance) {
        Running now = running;
        if (now != null) {
            now.writes().through(field, instance, 0);
        }
    }

    /** Makes the user's code that this thread runs see a past moment, or with null the present. */
    public synchronized void travel(@Nullable PastView past) {
        RecordedThread thread = RecordedThread.here();
        threadsInThePast += (past == null ? 0 : 1) - (thread.past == null ? 0 : 1);
        thread.past = past;
        set("anyThreadInThePast", threadsInThePast > 0);
    }

    /** Hands each write of a project's field to a watcher, before it happens. Null ends that. */
    public synchronized void watchWrites(@Nullable MethodHandle watcher) {
        if (watcher != null) {
            set("watcher", watcher);
        }
        switchTo("WATCH", watcher != null ? MethodHandles.constant(Object.class, "on") : (MethodHandle) get("OFF"));
    }

    /** Tells a listener, on the asking thread, before each garbage collection that code with barriers asks for. */
    public void beforeCollections(Runnable listener) {
        set("beforeCollection", listener);
    }

    public Class<?> bridge() {
        return bridge;
    }

    private void switchTo(MethodHandle target) {
        switchTo("SWITCH", target);
    }

    private void switchTo(String name, MethodHandle target) {
        MutableCallSite site = (MutableCallSite) get(name);
        if (site.getTarget() != target) {
            site.setTarget(target);
            MutableCallSite.syncAll(new MutableCallSite[] {site});
        }
    }

    private Object get(String field) {
        try {
            return bridge.getField(field).get(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the bridge has no field " + field, e);
        }
    }

    private void set(String field, @Nullable Object value) {
        try {
            bridge.getField(field).set(null, value);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the bridge has no field " + field, e);
        }
    }
}
