package io.github.junitpry.internal.session;

/** One line of input. */
record Line(String text, Origin origin) {
    enum Origin {
        /** On the screen already. */
        TYPED,
        /** From a script or an annotation. It is echoed. */
        WRITTEN
    }
}
