package io.github.junitpry.internal.cli.dap;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.attach.NonInteractiveAttach;
import io.github.junitpry.internal.cli.session.TestSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The arguments of {@code launch} and {@code attach}. */
record LaunchSettings(Map<String, Object> given) {
    String text(String key) {
        Object value = given.get(key);
        return value == null
                ? ""
                : value instanceof Number number ? String.valueOf(number.longValue()) : value.toString();
    }

    boolean flag(String key, boolean fallback) {
        Object value = given.getOrDefault(key, fallback);
        if (value != null && !(value instanceof Boolean)) {
            throw new UserException(key + " has to be true or false.");
        }
        return value == null ? fallback : (Boolean) value;
    }

    /** Those of {@code pry run}. */
    List<String> runArguments() {
        if (text("test").isBlank() || text("test").startsWith("-")) {
            throw new UserException("launch needs a test, as in \"test\": \"CartTest#total\".");
        }
        if (given.get("args") != null && !(given.get("args") instanceof List<?>)) {
            throw new UserException("args has to be a list of strings.");
        }
        List<String> arguments = new ArrayList<>(List.of(text("test")));
        if (flag("noDebug", false)) {
            arguments.add("-D" + SettingKey.ENABLED.key() + "=false");
        } else {
            arguments.addAll(flag("onFailure", true) ? List.of("--on-failure") : List.of());
            arguments.add(flag("record", true) ? "--record" : "-D" + SettingKey.RECORD.key() + "=false");
        }
        if (given.get("args") instanceof List<?> more) {
            more.forEach(word -> arguments.add(String.valueOf(word)));
        }
        return arguments;
    }

    TestSession.Connector connector() {
        return () -> NonInteractiveAttach.open(text("url").isEmpty() ? text("process") : text("url"));
    }
}
