package io.github.junitpry.agent.weave;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.record.FieldSites;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.tree.MethodInsnNode;

class CallBarriersTest {
    static final class Neighbour {
        private Neighbour() {}

        static void fill(int[] numbers) {
            numbers[0] = 1;
        }
    }

    static final class Source extends ByteArrayInputStream {
        Source() {
            super(new byte[0]);
        }
    }

    static final class Caller {
        private Caller() {}

        static void fills(int[] numbers) {
            Neighbour.fill(numbers);
        }

        static int reads(Source source, byte[] bytes) throws IOException {
            return source.read(bytes);
        }
    }

    private static List<String> barriersIn(String method, Class<?> projectClass) {
        ClassLoader loader = Caller.class.getClassLoader();
        List<String> project = List.of(Caller.class.getName(), projectClass.getName());
        byte[] woven = new RecorderCalls(
                        "Bridge", new FieldSites(), new ProjectMethods((name, file) -> project.contains(name)))
                .weaveWrites(requireNonNull(ClassFiles.read(loader, Caller.class.getName())), loader);
        return ClassFiles.parse(woven, 0).methods.stream()
                .filter(each -> each.name.equals(method))
                .flatMap(each -> Stream.of(each.instructions.toArray()))
                .flatMap(node -> node instanceof MethodInsnNode call && call.owner.equals("Bridge")
                        ? Stream.of(call.name)
                        : Stream.empty())
                .toList();
    }

    @Test
    void aLibraryInTheProjectsOwnPackageHasItsArraysLogged() {
        assertThat(barriersIn("fills", Caller.class)).containsExactly("handedOver", "kept");
    }

    @Test
    void theProjectsOwnMethodLogsItsWritesItself() {
        assertThat(barriersIn("fills", Neighbour.class)).isEmpty();
    }

    @Test
    void aMethodThatTheProjectInheritsIsNotItsOwn() {
        assertThat(barriersIn("reads", Source.class)).containsExactly("range");
    }
}
