package io.github.junitpry.agent.access;

/**
 * Tracks whether a thread is running the test's code, the debugger's, or an input. {@link MockMask} keeps it up to
 * date, because the two change at the same places.
 */
public final class CodeOwner {
    /** Whose code is running. */
    public enum Owner {
        TEST,
        DEBUGGER,
        /** The user's code, called by ours: an input, a condition or a {@code toString}. */
        INPUT
    }

    /** How the names of our threads begin. */
    public static final String THREAD_NAME = "junit-pry ";

    @SuppressWarnings("AnonymousHasLambdaAlternative") // Linking a lambda is more JDK code than a mock may allow.
    private static final ThreadLocal<CodeOwner> OF_THREAD = new ThreadLocal<>() {
        @Override
        protected CodeOwner initialValue() {
            return new CodeOwner();
        }
    };

    private Owner owner;

    private CodeOwner() {
        // A thread that the JVM is attaching has no name yet.
        String name = Thread.currentThread().getName();
        owner = name != null && name.startsWith(THREAD_NAME) ? Owner.DEBUGGER : Owner.TEST;
    }

    public static CodeOwner here() {
        return OF_THREAD.get();
    }

    public Owner owner() {
        return owner;
    }

    /** Returns the owner before. */
    public Owner handTo(Owner next) {
        Owner before = owner;
        owner = next;
        return before;
    }
}
