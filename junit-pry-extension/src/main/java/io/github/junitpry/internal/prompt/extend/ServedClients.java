package io.github.junitpry.internal.prompt.extend;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.prompt.console.Screen;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The users who are connected to a served prompt in this JVM. */
public final class ServedClients {

    public record ConnectedUser(Screen screen, String name, Object subject, Instant since) {}

    private final Map<Screen, ConnectedUser> present = new ConcurrentHashMap<>();

    public void arrive(Screen screen, String name, Object subject) {
        present.put(screen, new ConnectedUser(screen, name, subject, Instant.now()));
    }

    /** In order of arrival. */
    public List<ConnectedUser> all() {
        return present.values().stream()
                .sorted(Comparator.comparing(ConnectedUser::since))
                .toList();
    }

    public void leave(Screen screen) {
        present.remove(screen);
    }

    /** Shows a message to the others on the sender's object, or on any. Returns how many they are. */
    public int tell(Screen sender, String message, boolean everyone) {
        ConnectedUser from =
                present.getOrDefault(sender, new ConnectedUser(sender, "a stopped test", sender, Instant.now()));
        List<Screen> others = present.entrySet().stream()
                .filter(each ->
                        each.getKey() != sender && (everyone || each.getValue().subject() == from.subject()))
                .map(Map.Entry::getKey)
                .toList();
        others.forEach(screen -> screen.line(Text.of(Style.NOTE, (everyone ? "^^ " : "^ ") + from.name() + ": ")
                .add(message)));
        return others.size();
    }
}
