package io.github.junitpry.agent.access;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Suspends a thread's Mockito static and construction mocks while the debugger's code runs on it, so that they neither
 * record nor stub its calls. Moving the work to another thread would not do: class loading cannot move, and the stopped
 * thread may hold locks that the work needs. It also updates {@link CodeOwner}.
 */
public final class MockMask {
    /** One mocked class, and the table of Mockito's that it was taken from. */
    private record Hidden(Map<Object, Object> table, Object type, Object mock) {}

    private static final class Stash {
        final List<Hidden> hidden = new ArrayList<>();
        int depth;
    }

    @SuppressWarnings("AnonymousHasLambdaAlternative") // Linking a lambda is more JDK code than a mock may allow.
    private static final ThreadLocal<Stash> STASH = new ThreadLocal<>() {
        @Override
        protected Stash initialValue() {
            return new Stash();
        }
    };

    private final @Nullable Stash stash;
    private final boolean hides;
    private final int depthBefore;
    private final int firstHidden;
    private final CodeOwner.Owner ownerBefore;

    private MockMask(
            CodeOwner.Owner ownerBefore, @Nullable Stash stash, boolean hides, int depthBefore, int firstHidden) {
        this.stash = stash;
        this.hides = hides;
        this.depthBefore = depthBefore;
        this.firstHidden = firstHidden;
        this.ownerBefore = ownerBefore;
    }

    /** For our own code, until {@link #undo}. */
    public static MockMask hide() {
        // First, because what follows runs the recorder's barriers.
        CodeOwner.Owner owner = CodeOwner.here().handTo(CodeOwner.Owner.DEBUGGER);
        if (MockitoTables.byThread().length == 0) {
            return new MockMask(owner, null, true, 0, 0);
        }
        Stash stash = STASH.get();
        int before = stash.hidden.size();
        takeOut(stash);
        boolean restores = stash.depth == 0 || stash.hidden.size() > before;
        return new MockMask(owner, stash, true, stash.depth++, restores ? before : Integer.MAX_VALUE);
    }

    /** For the user's code that ours calls, until {@link #undo}. That code may open and close mocks. */
    public static MockMask reveal() {
        CodeOwner.Owner owner = CodeOwner.here().owner();
        Stash stash = MockitoTables.byThread().length == 0 ? null : STASH.get();
        MockMask mask = new MockMask(owner, stash, false, stash == null ? 0 : stash.depth, 0);
        if (stash != null) {
            stash.depth = 0;
            putBack(stash, 0);
        }
        CodeOwner.here().handTo(owner == CodeOwner.Owner.TEST ? owner : CodeOwner.Owner.INPUT);
        return mask;
    }

    public void undo() {
        CodeOwner work = CodeOwner.here();
        try {
            if (stash != null) {
                work.handTo(CodeOwner.Owner.DEBUGGER);
                stash.depth = depthBefore;
                if (hides) {
                    putBack(stash, firstHidden);
                } else if (depthBefore > 0) {
                    takeOut(stash);
                }
            }
        } finally {
            work.handTo(ownerBefore);
        }
    }

    /** Lets the mask know of a class that the JVM is loading. */
    public static void noteLoading(String internalName) {
        MockitoTables.noteLoading(internalName);
    }

    private static void takeOut(Stash stash) {
        for (Iterable<Map.Entry<Thread, Map<Object, Object>>> tables : MockitoTables.byThread()) {
            for (Map.Entry<Thread, Map<Object, Object>> entry : tables) {
                Map<Object, Object> table = entry.getValue();
                if (entry.getKey() == Thread.currentThread() && !table.isEmpty()) {
                    for (Map.Entry<Object, Object> mock : table.entrySet()) {
                        stash.hidden.add(new Hidden(table, mock.getKey(), mock.getValue()));
                    }
                    table.clear();
                }
            }
        }
    }

    private static void putBack(Stash stash, int first) {
        while (stash.hidden.size() > first) {
            Hidden last = stash.hidden.remove(stash.hidden.size() - 1);
            last.table().put(last.type(), last.mock());
        }
    }
}
