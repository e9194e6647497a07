package io.github.junitpry.internal.project.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;

/** Removes from Maven's build plan what the query does not need, and lists the files that define the build. */
public final class PlanTrimmer extends AbstractMavenLifecycleParticipant {
    /** These only add to Maven's model of the project. */
    private static final List<String> WRITE_NOTHING =
            List.of("add-source", "add-test-source", "add-resource", "add-test-resource", "read-project-properties");

    @Override
    public void afterProjectsRead(MavenSession session) {
        DescriptionPart answer = new DescriptionPart();
        Stream.of(
                        session.getRequest().getUserSettingsFile(),
                        session.getRequest().getGlobalSettingsFile(),
                        session.getRequest().getUserToolchainsFile(),
                        new File(session.getRequest().getMultiModuleProjectDirectory(), ".mvn"))
                .filter(Objects::nonNull)
                .forEach(file -> answer.section("build-file", file));
        for (MavenProject project : session.getProjects()) {
            for (MavenProject each = project; each != null && each.getFile() != null; each = each.getParent()) {
                answer.section("build-file", each.getFile());
            }
            for (Plugin plugin : project.getBuildPlugins()) {
                plugin.setExecutions(plugin.getExecutions().stream()
                        .map(PluginExecution::clone)
                        .filter(execution -> keeps(project, plugin.getArtifactId(), execution))
                        .collect(Collectors.toCollection(ArrayList::new)));
            }
        }
        answer.save();
    }

    private static boolean keeps(MavenProject project, String plugin, PluginExecution execution) {
        DescriptionRequest question = DescriptionRequest.asked();
        if (question == DescriptionRequest.COMPILERS) {
            return plugin.equals(MojoDescriber.COMPILER) || WRITE_NOTHING.containsAll(execution.getGoals());
        }
        boolean isFailsafe = plugin.equals(MojoDescriber.FAILSAFE);
        if (!isFailsafe && !plugin.equals(MojoDescriber.SUREFIRE)) {
            // What else is bound to this phase reports on tests, and none will have run.
            return !"test".equals(execution.getPhase()) || execution.getGoals().contains("prepare-agent");
        }
        if (!DescriptionRequest.isAbout(project.getBasedir()) || "none".equals(execution.getPhase())) {
            return false;
        }
        // The phases in between would package the project, and start servers that nothing stops.
        execution.setPhase("test");
        execution.getGoals().remove("verify");
        return !isFailsafe || question == DescriptionRequest.INTEGRATION_TESTS;
    }
}
