package io.github.junitpry.internal.java.context;

/** Removes generated names from text that the user will see. All of them begin with {@code $$}. */
public final class GeneratedNames {
    private static final String WRAPPER =
            "(?:[\\w]+[./])*\\$\\$(?:In|Scope)\\d+(?:_\\d+)*(?:<[\\w, ]*>)?(?:[.$]\\$\\$L\\d+)*";

    private GeneratedNames() {}

    public static String hide(String text) {
        return text.replace(SpecialLocals.LAST, "_")
                .replaceAll(" for local variable \\$\\$value", "")
                .replaceAll(WRAPPER + "\\$\\d+(?![\\w])", "<anonymous>")
                .replaceAll(WRAPPER + "[.$]\\d*(?=\\p{L})", "")
                .replaceAll(WRAPPER, "this class")
                .replaceAll("\\$\\$(this|super)[\\d_]+", "$1")
                .replaceAll("\\$\\$(in|out)At\\.apply", "_$1_")
                .replaceAll("\\$\\$(in|out)_(\\d+)", "_$1_[-$2]")
                .replaceAll("\\$\\$(in|out)(\\d+)", "_$1_[$2]")
                .replaceAll("\\$\\$run\\(\\)", "of this input")
                .replaceAll("\\$\\$(?:new_)?(?=\\w)", "")
                .replaceAll("[\\w.]+\\$\\d+(?=\\p{Lu})", "")
                .replaceAll("\\bjava\\.(?:lang|util)\\.(?=\\p{Lu})", "");
    }

    /** Whether a class, named in any form, was compiled from an input. */
    public static boolean isGenerated(String className) {
        return className.contains("$$In");
    }
}
