package io.github.junitpry.internal.java.eval;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.context.InputContext;
import io.github.junitpry.internal.project.source.SimpleNames;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Resolves a simple name that an input uses but its scope lacks, such as a class that is not imported, if there is
 * exactly one candidate.
 */
record MissingNames(InputContext context) {
    private static final int CANDIDATES_SHOWN = 10;

    /** Returns whether the name now has one. Throws a {@link UserException} if it could be several classes. */
    boolean supply(String name) {
        Declarations declarations = context.declarations();
        if (!Character.isUpperCase(name.charAt(0))) {
            return declarations.takeOffer(name);
        }
        List<String> found = context.imports().typeNamed(name) != null
                ? List.of()
                : new SimpleNames(context.compiler().classPath())
                        .named(name).stream().filter(this::isImportable).toList();
        if (found.size() > 1) {
            throw new UserException(name + " could be any of these. Import one:"
                    + found.stream()
                            .limit(CANDIDATES_SHOWN)
                            .map(each -> "\n  import " + each)
                            .collect(joining())
                    + (found.size() > CANDIDATES_SHOWN
                            ? "\n  ... " + (found.size() - CANDIDATES_SHOWN) + " more"
                            : ""));
        }
        return found.size() == 1 && declarations.addFoundClass(name, found.get(0));
    }

    /** True for any class of the project, and for a library's public classes. */
    private boolean isImportable(String className) {
        ClassNode type = context.classes().named(className);
        return type != null
                && ((type.access & Opcodes.ACC_PUBLIC) != 0
                        || ClassFiles.isInAFolder(context.classes().loader(), type.name));
    }
}
