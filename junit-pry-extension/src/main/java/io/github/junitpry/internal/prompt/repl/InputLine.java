package io.github.junitpry.internal.prompt.repl;

/** One line of input. */
record InputLine(String text, Origin origin) {
    enum Origin {
        /** On the screen already. */
        TYPED,
        /** From a script or an annotation. It is echoed. */
        WRITTEN
    }
}
