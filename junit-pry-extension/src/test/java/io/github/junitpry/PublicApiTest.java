package io.github.junitpry;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.repl.BuiltIns;
import java.io.File;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A line of {@code public-api.txt} is a promise. Add to it; never change or remove one. */
class PublicApiTest {
    @Test
    void theApiIsWhatWasPromised() throws Exception {
        List<String> lines = new ArrayList<>();
        for (String file : new File("target/classes/io/github/junitpry").list()) {
            if (file.matches("[A-Z].*\\.class")) {
                describe(Class.forName("io.github.junitpry." + file.replace(".class", "")), lines);
            }
        }
        Stream.of(SettingKey.values())
                .forEach(setting -> lines.add("setting " + setting.key() + "=" + setting.fallback()));
        for (CommandSpec spec : BuiltIns.specs()) {
            Stream.of(
                            Stream.of(""),
                            spec.aliases().stream().map(alias -> " as " + alias),
                            spec.flags().stream().map(flag -> " " + flag.usage()))
                    .flatMap(Function.identity())
                    .forEach(form -> lines.add("command " + spec.name() + form));
        }
        lines.replaceAll(line -> line.replaceAll("io\\.github\\.junitpry\\.|java\\.lang\\.(annotation\\.)?", ""));
        Collections.sort(lines);
        Files.write(Path.of("target/public-api.txt"), lines);

        assertThat(lines)
                .as("target/public-api.txt")
                .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/public-api.txt")));
    }

    private static void describe(Class<?> type, List<String> lines) {
        if (Modifier.isPublic(type.getModifiers())) {
            Stream<String> targets = Stream.ofNullable(type.getAnnotation(java.lang.annotation.Target.class))
                    .flatMap(target -> Stream.of(target.value()))
                    .map(Enum::name);
            lines.add(Stream.of(
                            Stream.of(type.toGenericString()),
                            Stream.of(type.getInterfaces()).map(Class::getName),
                            targets)
                    .flatMap(Function.identity())
                    .collect(joining(" ")));
            Stream.of(type.getConstructors()).forEach(constructor -> lines.add(constructor.toGenericString()));
            Stream.of(type.getFields()).forEach(field -> lines.add(field.toGenericString()));
            Stream.of(type.getMethods())
                    .filter(method -> method.getDeclaringClass() == type)
                    .forEach(method -> lines.add(
                            method.toGenericString() + (method.getDefaultValue() == null ? "" : " with a default")));
        }
    }
}
