package io.github.junitpry.agent.install;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.sun.management.DiagnosticCommandMBean;
import io.github.junitpry.agent.plan.ClassFiles;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import javax.management.DynamicMBean;
import javax.management.JMException;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jspecify.annotations.Nullable;

/** Gets an {@code Instrumentation} in a JVM that was started without {@code -javaagent}. */
final class SelfAttach {
    private static final int DEADLINE_SECONDS = 15;

    private SelfAttach() {}

    static Instrumentation instrumentation() throws AgentUnavailableException {
        Instrumentation given = handedOver();
        if (given != null) {
            return given;
        }
        FutureTask<Instrumentation> attempt = new FutureTask<>(SelfAttach::attach);
        Thread thread = new Thread(attempt, "junit-pry attach");
        thread.setDaemon(true);
        thread.start();
        boolean interrupted = Thread.interrupted();
        try {
            return attempt.get(DEADLINE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw unavailable(String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()), e);
        } catch (TimeoutException | InterruptedException e) {
            interrupted |= e instanceof InterruptedException;
            throw unavailable("no answer in " + DEADLINE_SECONDS + " s", e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static Instrumentation attach() throws IOException {
        String answer;
        // Files.createTempFile would first seed a SecureRandom. The file is still made anew, or not at all.
        Path jar = Path.of(
                System.getProperty("java.io.tmpdir", ""),
                "junit-pry-agent-"
                        + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".jar");
        writeAgentJar(jar);
        jar.toFile().deleteOnExit();
        try {
            answer = loadInProcess(jar);
        } catch (JMException | RuntimeException | LinkageError noSuchCommand) {
            // ByteBuddy starts a second JVM for this, which takes several times as long but works beyond HotSpot.
            ByteBuddyAgent.attach(
                    jar.toFile(), String.valueOf(ProcessHandle.current().pid()));
            answer = "";
        }
        Instrumentation loaded = handedOver();
        if (loaded == null) {
            throw new IOException(answer.isBlank() ? "the JVM refused" : answer.strip());
        }
        return loaded;
    }

    /** What {@code jcmd JVMTI.agent_load} does, with no second process. */
    private static String loadInProcess(Path jar) throws JMException {
        Object[] arguments = {new String[] {"\"" + jar + "\""}};
        return String.valueOf(
                diagnosticCommands().invoke("jvmtiAgentLoad", arguments, new String[] {String[].class.getName()}));
    }

    /** The platform's MBean server would first describe every other bean, which takes three times as long. */
    @SuppressWarnings("unchecked")
    private static DynamicMBean diagnosticCommands() throws JMException {
        List<?> beans =
                ManagementFactory.getPlatformMXBeans((Class<PlatformManagedObject>) (Class<?>) DynamicMBean.class);
        for (Object bean : beans) {
            if (bean instanceof DiagnosticCommandMBean commands) {
                return commands;
            }
        }
        throw new JMException("this JVM has no diagnostic commands");
    }

    private static void writeAgentJar(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.putValue("Agent-Class", InstrumentationHolder.class.getName());
        attributes.putValue("Can-Redefine-Classes", "true");
        attributes.putValue("Can-Retransform-Classes", "true");
        try (JarOutputStream out =
                new JarOutputStream(Files.newOutputStream(jar, StandardOpenOption.CREATE_NEW), manifest)) {
            out.putNextEntry(new JarEntry(InstrumentationHolder.class.getName().replace('.', '/') + ".class"));
            out.write(requireNonNull(ClassFiles.read(
                    InstrumentationHolder.class.getClassLoader(), InstrumentationHolder.class.getName())));
        }
    }

    static @Nullable Instrumentation handedOver() {
        try {
            return (Instrumentation) holderField("instrumentation").get(null);
        } catch (ReflectiveOperationException notLoadedYet) {
            return null;
        }
    }

    static Field holderField(String name) throws ReflectiveOperationException {
        return Class.forName(InstrumentationHolder.class.getName(), true, ClassLoader.getSystemClassLoader())
                .getField(name);
    }

    static AgentUnavailableException unavailable(String reason, Throwable cause) {
        return new AgentUnavailableException(
                "the agent cannot attach (" + reason.replaceAll("\\s+", " ") + "). Start the test JVM with "
                        + Agent.startFlag() + " (in Maven, through Surefire's argLine).",
                cause);
    }
}
