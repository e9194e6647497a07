package io.github.junitpry.internal.project.maven;

import java.io.IOException;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.MojoExecutionException;

/** Describes the compilers and the test runners as Maven is about to run them. */
public final class MojoDescriber implements MojoExecutionListener {
    static final String COMPILER = "maven-compiler-plugin";
    static final String SUREFIRE = "maven-surefire-plugin";
    static final String FAILSAFE = "maven-failsafe-plugin";

    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        try {
            switch (event.getExecution().getArtifactId()) {
                case COMPILER -> describeCompiler(event);
                case SUREFIRE, FAILSAFE -> ForkDryRun.run(event);
                default -> {}
            }
        } catch (IOException | DependencyResolutionRequiredException e) {
            throw new MojoExecutionException("junit-pry cannot describe " + event.getExecution(), e);
        }
    }

    private static void describeCompiler(MojoExecutionEvent event) throws DependencyResolutionRequiredException {
        ConfiguredMojo compiler = new ConfiguredMojo(event.getMojo());
        if (!compiler.is("multiReleaseOutput")) {
            new CompilerSettings(
                            compiler,
                            event.getProject(),
                            event.getExecution().getGoal().equals("testCompile"))
                    .describe()
                    .save();
        }
        if (DescriptionRequest.asked() == DescriptionRequest.COMPILERS) {
            compiler.set("skipMain", true);
            compiler.set("skip", true);
        }
    }

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) {}

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {}
}
