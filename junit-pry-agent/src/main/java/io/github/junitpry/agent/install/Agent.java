package io.github.junitpry.agent.install;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.frame.StackReader;
import io.github.junitpry.agent.hook.HookTransformer;
import io.github.junitpry.agent.instrument.ClassInstrumenter;
import io.github.junitpry.agent.instrument.ProbeInstaller;
import io.github.junitpry.agent.instrument.ProbeTransformer;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.agent.probe.AgentWarnings;
import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.agent.record.Recorder;
import io.github.junitpry.agent.runtime.Debugger;
import io.github.junitpry.agent.runtime.InstalledBridge;
import io.github.junitpry.agent.vary.VariationHooks;
import io.github.junitpry.agent.weave.JdkBarriers;
import io.github.junitpry.agent.weave.ProjectMethods;
import io.github.junitpry.agent.weave.RecorderCalls;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.security.CodeSource;
import org.jspecify.annotations.Nullable;

/** The installed agent: one per copy of this library. */
public record Agent(
        Debugger debugger,
        ProbeTransformer transformer,
        ProbeInstaller probing,
        HookTransformer hooks,
        ProbeTable probes,
        Recorder recorder,
        JdkBarriers barriers,
        ProjectCode project,
        Access access,
        AgentWarnings notices) {
    private static @Nullable Agent installed;

    /** Installs the agent unless that is done, and gives probes to the project's loaded classes. */
    public static synchronized Agent install() throws AgentUnavailableException {
        Agent agent = installWithoutProbes();
        agent.probing.raiseTo(ProbePurpose.PROJECT);
        return agent;
    }

    /** Installs the agent unless that is done. It changes no class until {@link #install} is called. */
    public static synchronized Agent installWithoutProbes() throws AgentUnavailableException {
        if (installed == null) {
            Instrumentation instrumentation = SelfAttach.instrumentation();
            try {
                installed = assemble(instrumentation);
            } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
                throw SelfAttach.unavailable(e.toString(), e);
            }
        }
        return installed;
    }

    /** Does as much of installing as leaves no trace: attaching would make the JVM print a warning. */
    public static void prepare() throws AgentUnavailableException {
        if (SelfAttach.handedOver() != null) {
            installWithoutProbes();
        } else {
            SelfTest.instrument(
                    new ClassInstrumenter("Bridge", new ProbeTable()), new RecorderCalls("Recorder", new FieldSites()));
        }
    }

    private static Agent assemble(Instrumentation instrumentation) throws ReflectiveOperationException {
        Access access = new Access(instrumentation);
        InstalledBridge bridge = new InstalledBridge(access);
        ProbeTable table = new ProbeTable();
        ProjectCode project = new ProjectCode(Path.of(""));
        AgentWarnings notices = new AgentWarnings();
        Recorder recorder = new Recorder(access, table, InstalledBridge.forRecorder(access));
        RecorderCalls recorderCalls =
                new RecorderCalls(recorder.bridgeName(), recorder.sites(), new ProjectMethods(project::containsFile));
        JdkBarriers barriers = new JdkBarriers(instrumentation, recorderCalls);
        ProbeTransformer transformer = new ProbeTransformer(
                instrumentation, access, project, table, bridge.internalName(), recorderCalls, notices);
        ProbeInstaller probing = new ProbeInstaller(instrumentation, transformer, project);
        HookTransformer hooks = new HookTransformer(instrumentation, access, notices);
        Debugger debugger =
                new Debugger(table, bridge, transformer, probing, new StackReader(access, table, project), recorder);
        SelfTest.run(new ClassInstrumenter(bridge.internalName(), table), recorderCalls, table);

        // Maven with forkCount=0 loads a copy of this library for each module. Only the latest may add probes.
        Field latest = SelfAttach.holderField("transformers");
        for (ClassFileTransformer earlier : (ClassFileTransformer[]) latest.get(null)) {
            instrumentation.removeTransformer(earlier);
        }
        latest.set(null, new ClassFileTransformer[] {transformer, hooks, barriers});
        return new Agent(debugger, transformer, probing, hooks, table, recorder, barriers, project, access, notices);
    }

    /** For a JVM that only runs experiments. Call it once. */
    public VariationHooks variationHooks() throws AgentUnavailableException {
        return new VariationHooks(SelfAttach.instrumentation(), access);
    }

    /** The JVM flag that installs this agent at start-up. */
    public static String startFlag() {
        CodeSource source = Agent.class.getProtectionDomain().getCodeSource();
        Path jar = source == null ? null : ProjectCode.pathOf(source.getLocation());
        return "-javaagent:" + (jar == null ? "junit-pry-agent.jar" : jar);
    }
}
