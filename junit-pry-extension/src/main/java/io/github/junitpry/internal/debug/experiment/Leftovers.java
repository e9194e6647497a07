package io.github.junitpry.internal.debug.experiment;

import io.github.junitpry.agent.vary.Point;
import io.github.junitpry.internal.base.settings.PlatformProperties;
import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.base.text.SecretMask;
import io.github.junitpry.internal.debug.value.Literals;
import io.github.junitpry.internal.project.source.Sources;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Notes the system properties, defaults and files that tests change, which outlast them. */
final class Leftovers {
    private final Sites sites;
    private final Map<String, String> propertiesAtStart = PlatformProperties.asMap(System.getProperties());
    private final Locale locale = Locale.getDefault();
    private final String zone = TimeZone.getDefault().getID();
    private final Map<Object, Site> written = new LinkedHashMap<>();
    private final Set<Object> propertiesRead = ConcurrentHashMap.newKeySet();
    private final List<Site> left = new ArrayList<>();
    private final Map<String, Site> leftProperties = new LinkedHashMap<>();

    Leftovers(Sites sites) {
        this.sites = sites;
    }

    void see(Point point, Object value) {
        if (point == Point.READS_PROPERTY) {
            propertiesRead.add(value);
            return;
        }
        Site site = sites.here(Site.Kind.LEFT);
        Object what = switch (point) {
            case WRITES_PROPERTY -> value;
            case SETS_LOCALE, SETS_ZONE -> point;
            default -> newFile(value);
        };
        if (site != null && what != null) {
            synchronized (this) {
                written.put(what, site);
            }
        }
    }

    /** Null unless a file of the project or a temporary one is about to be made. */
    private static @Nullable Path newFile(Object name) {
        try {
            Path file = (name instanceof Path path ? path : Path.of(name.toString()))
                    .toAbsolutePath()
                    .normalize();
            return Files.notExists(file, LinkOption.NOFOLLOW_LINKS)
                            && (file.startsWith(Path.of("").toAbsolutePath())
                                    || file.startsWith(Path.of(StartProperties.get("java.io.tmpdir"))))
                    ? file
                    : null;
        } catch (InvalidPathException notAFile) {
            return null;
        }
    }

    /** Call it between the earlier tests and the test itself. */
    synchronized void earlierTestsEnded() {
        propertiesRead.clear();
        written.forEach((what, site) -> {
            if (what instanceof String key && !Objects.equals(System.getProperty(key), propertiesAtStart.get(key))) {
                String value = System.getProperty(key);
                leftProperties.put(
                        key,
                        site.as(
                                Site.Kind.LEFT,
                                "the system property " + key
                                        + (value == null
                                                ? " cleared"
                                                : SecretMask.isSecretName(key)
                                                        ? " changed"
                                                        : " = " + Literals.quote(value, '"'))));
            } else if (what instanceof Path file && Files.exists(file)) {
                left.add(site.as(Site.Kind.LEFT, "the file " + Sources.shownName(file)));
            } else if (what == Point.SETS_LOCALE && !Locale.getDefault().equals(locale)) {
                left.add(site.as(
                        Site.Kind.LEFT,
                        "the default locale " + Locale.getDefault().toLanguageTag()));
            } else if (what == Point.SETS_ZONE && !TimeZone.getDefault().getID().equals(zone)) {
                left.add(site.as(
                        Site.Kind.LEFT,
                        "the default zone " + TimeZone.getDefault().getID()));
            }
        });
    }

    /** A property counts only if the test has read it. */
    synchronized List<Site> all() {
        return Stream.concat(
                        leftProperties.entrySet().stream()
                                .filter(each -> propertiesRead.contains(each.getKey()))
                                .map(Map.Entry::getValue),
                        left.stream())
                .toList();
    }

    /** Those that were not there before, oldest first. */
    synchronized List<Path> filesMade() {
        return written.keySet().stream()
                .filter(Path.class::isInstance)
                .map(Path.class::cast)
                .toList();
    }
}
