package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.project.source.MethodBounds;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises methods that a compiler or Lombok generated, which have a line number but no source. */
public record GeneratedMethods(Sources sources) {
    private static final Pattern KOTLIN_ACCESSOR = Pattern.compile("(get|set|is)\\p{Lu}.*");

    /** False in doubt, as where there is no source. */
    public boolean has(Frame frame) {
        return has(frame.probe(), frame.location());
    }

    public boolean has(@Nullable Probe here, Location at) {
        if (here == null
                || at.isLambda()
                || !here.method().probes().stream().allMatch(each -> each.line() < 0 || each.line() == at.line())) {
            return false;
        }
        SourceFile file = sources.of(at)
                .filter(found -> at.line() > 0 && at.line() <= found.lineCount())
                .orElse(null);
        if (file == null) {
            return false;
        }
        String line = file.line(at.line());
        if (at.isKotlin()) {
            return KOTLIN_ACCESSOR.matcher(at.methodName()).matches()
                    && line.matches(".*\\bva[lr]\\b.*")
                    && !line.matches(".*\\b(fun\\b|[gs]et\\s*\\().*");
        }
        if (at.methodName().startsWith("<")) {
            return at.methodName().equals("<init>") && line.strip().matches("@[\\w.]+(\\(.*\\))?");
        }
        return file.isJava()
                && MethodBounds.around(file, at.line(), at.methodName()).isEmpty()
                && !line.matches(".*\\b" + Pattern.quote(at.methodName()) + "\\s*\\(.*");
    }
}
