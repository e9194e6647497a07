package it.support;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Forks real Maven builds, which find this build's jars without their being installed. */
public final class Maven {
    private static final String OURS = "io/github/junitpry";
    private static Path repository;

    private Maven() {}

    public static String dependency(String coordinates) {
        String[] parts = coordinates.split(":", -1);
        return "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>%s</dependency>"
                .formatted(
                        parts[0],
                        parts[1],
                        parts[2],
                        parts.length > 3 ? "<classifier>" + parts[3] + "</classifier>" : "");
    }

    public static String pryDependency() {
        return dependency("io.github.junitpry:junit-pry-extension:" + Jars.VERSION)
                .replace("</version>", "</version><scope>test</scope>");
    }

    public static String pom() {
        return pom("", pryDependency(), "");
    }

    /** A POM with JUnit. {@code head} goes among its top-level elements. */
    public static String pom(String head, String dependencies, String plugins) {
        return """
                <project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>%s
                <properties><maven.compiler.release>17</maven.compiler.release>
                <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>
                <dependencies><dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId>
                <version>%s</version><scope>test</scope></dependency>%s</dependencies>
                <build><pluginManagement><plugins>
                <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
                <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
                <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
                <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.6</version></plugin>
                <plugin><artifactId>maven-failsafe-plugin</artifactId><version>3.5.6</version></plugin>
                </plugins></pluginManagement><plugins>%s</plugins></build></project>
                """.formatted(head, Jars.JUNIT, dependencies, plugins);
    }

    public static String modulePom(String name, String dependencies) {
        return """
                <project><modelVersion>4.0.0</modelVersion>
                <parent><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version></parent>
                <artifactId>%s</artifactId><dependencies>%s</dependencies></project>
                """.formatted(name, dependencies);
    }

    /** The project's settings are passed on as properties. */
    public static ProcessBuilder in(Project project, String... arguments) throws IOException {
        ProcessBuilder builder = project.command(
                Path.of(System.getProperty("it.maven"), "bin", "mvn").toString(),
                "--no-transfer-progress",
                "-Dmaven.repo.local=" + repository());
        project.jvmFlags.stream().filter(flag -> flag.startsWith("-D")).forEach(builder.command()::add);
        builder.command().addAll(List.of(arguments));
        builder.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1 -XX:+UseSerialGC", String::concat);
        return builder;
    }

    /** Runs a build that has to succeed, with no terminal. */
    public static String build(Project project, String... arguments) throws IOException, InterruptedException {
        try (Child maven = Child.detached(in(project, arguments)).waitingUpTo(Duration.ofMinutes(10))) {
            return maven.endsWith(0);
        }
    }

    /** The jars of these artifacts and of what they need. */
    public static List<Path> fetch(Path scratch, String... coordinates) throws IOException, InterruptedException {
        Project project = new Project(Files.createTempDirectory(scratch, "fetch"));
        project.write(
                "pom.xml", pom("", Stream.of(coordinates).map(Maven::dependency).collect(joining()), ""));
        build(
                project,
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                "-DincludeScope=runtime",
                "-Dmdep.outputFile=path");
        return Stream.of(project.read("path").split(File.pathSeparator))
                .map(Path::of)
                .toList();
    }

    /** Links to all of the user's local repository but our own group, which holds what this build made. */
    public static synchronized Path repository() throws IOException {
        if (repository == null) {
            Path mirror = Files.createTempDirectory(Jars.CHECKOUT.resolve("integration-tests/target"), "repository");
            Path real = Path.of(System.getProperty("it.repository"));
            Path level = mirror;
            for (Path name : Path.of(OURS)) {
                for (File child : requireNonNullElse(real.toFile().listFiles(), new File[0])) {
                    if (!child.getName().equals(name.toString())) {
                        Files.createSymbolicLink(level.resolve(child.getName()), child.toPath());
                    }
                }
                real = real.resolve(name);
                level = Files.createDirectory(level.resolve(name));
            }
            install(level, "junit-pry", Jars.CHECKOUT.resolve("pom.xml"), "pom");
            for (String module : List.of("junit-pry-agent", "junit-pry-extension")) {
                install(level, module, Jars.CHECKOUT.resolve(module + "/dependency-reduced-pom.xml"), "pom");
                install(level, module, Jars.built(module, ""), "jar");
            }
            repository = mirror;
        }
        return repository;
    }

    private static void install(Path group, String artifact, Path file, String extension) throws IOException {
        Path folder = Files.createDirectories(group.resolve(artifact).resolve(Jars.VERSION));
        Files.copy(file, folder.resolve(artifact + "-" + Jars.VERSION + "." + extension));
    }
}
