package io.github.junitpry.internal.remote.server;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.ServeOptions;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.settings.Settings;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.prompt.extend.MetricTable;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The options of one server. */
public final class ServerConfig implements ServeOptions {
    final Settings settings;
    final MetricTable metrics;
    final Map<String, String> details = new LinkedHashMap<>();
    final Map<String, Object> helpers = new LinkedHashMap<>();
    final Map<String, String> users = new HashMap<>();
    final Map<String, BiConsumer<String, InetSocketAddress>> callbacks = new HashMap<>();
    private final Map<SettingKey, String> chosen = new EnumMap<>(SettingKey.class);

    @Nullable
    BiPredicate<String, String> authenticator;

    public ServerConfig(Settings settings, MetricTable metrics) {
        this.metrics = metrics;
        this.settings = settings;
    }

    ServerConfig copy() {
        ServerConfig copy = new ServerConfig(settings, metrics);
        copy.details.putAll(details);
        copy.helpers.putAll(helpers);
        copy.users.putAll(users);
        copy.callbacks.putAll(callbacks);
        copy.chosen.putAll(chosen);
        copy.authenticator = authenticator;
        return copy;
    }

    /** What the code chose, else the setting. */
    String text(SettingKey key) {
        return chosen.getOrDefault(key, settings.text(key));
    }

    Duration heartbeat() {
        return settings.duration(SettingKey.REMOTE_HEARTBEAT);
    }

    private ServerConfig choose(SettingKey key, String value) {
        chosen.put(key, requireNonNull(value));
        return this;
    }

    private static String filled(String secret) {
        if (secret.isEmpty()) {
            throw new IllegalArgumentException("A token or password cannot be empty.");
        }
        return secret;
    }

    @Override
    public ServerConfig at(String url) {
        return choose(SettingKey.REMOTE, url);
    }

    @Override
    public ServerConfig name(String name) {
        return choose(SettingKey.REMOTE_NAME, name);
    }

    @Override
    public ServerConfig detail(String key, String value) {
        details.put(requireNonNull(key), requireNonNull(value));
        return this;
    }

    @Override
    public ServerConfig helper(String variable, Object value) {
        if (!Tokens.of(variable).isOneName()) {
            throw new IllegalArgumentException("A helper's name has to be a Java name, not '" + variable + "'.");
        }
        helpers.put(variable, requireNonNull(value));
        return this;
    }

    @Override
    public ServerConfig token(String token) {
        return choose(SettingKey.REMOTE_TOKEN, filled(token));
    }

    @Override
    public ServerConfig user(String name, String password) {
        users.put(requireNonNull(name), filled(password));
        return this;
    }

    @Override
    public ServerConfig authenticator(BiPredicate<String, String> check) {
        authenticator = requireNonNull(check);
        return this;
    }

    @Override
    public ServerConfig onAttempt(BiConsumer<String, InetSocketAddress> callback) {
        return on("attempt", callback);
    }

    @Override
    public ServerConfig onFailure(BiConsumer<String, InetSocketAddress> callback) {
        return on("failure", callback);
    }

    @Override
    public ServerConfig onSuccess(BiConsumer<String, InetSocketAddress> callback) {
        return on("success", callback);
    }

    private ServerConfig on(String event, BiConsumer<String, InetSocketAddress> callback) {
        callbacks.merge(event, callback, BiConsumer::andThen);
        return this;
    }

    @Override
    public ServerConfig tls() {
        return choose(SettingKey.REMOTE_TLS, "true");
    }

    @Override
    public ServerConfig keyStore(Path file, String password) {
        return choose(SettingKey.REMOTE_KEY_STORE, file.toString())
                .choose(SettingKey.REMOTE_KEY_STORE_PASSWORD, password);
    }

    @Override
    public ServerConfig shell(boolean allowed) {
        return choose(SettingKey.REMOTE_SHELL, String.valueOf(allowed));
    }

    @Override
    public ServerConfig broker(String url) {
        return choose(SettingKey.REMOTE_BROKER, url);
    }

    @Override
    public ServerConfig advertise(String url) {
        return choose(SettingKey.REMOTE_URL, url);
    }
}
