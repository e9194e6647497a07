package io.github.junitpry.internal.prompt.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.ControlCharacters;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** Builds a self-contained HTML document, whose content security policy lets it load nothing. */
final class Html {
    /** Tells our files from others in the same folder. */
    static final String MARK = "<meta name=\"generator\" content=\"junit-pry\">";

    private Html() {}

    static String escaped(String text) {
        return ControlCharacters.spelledOut(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace('\n', ' ');
    }

    static String resource(String name) {
        try (InputStream in = requireNonNull(Html.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code title} and {@code summary} are text. {@code script} may be empty. */
    static String document(String title, String summary, String body, String script) {
        String style = resource("page.css");
        return "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n" + MARK
                + "\n<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; base-uri 'none'; form-action 'none'; style-src "
                + hashOf(style)
                + (script.isEmpty() ? "" : "; script-src " + hashOf(script)) + "\">\n<title>" + escaped(title)
                + "</title>\n<meta name=\"description\" content=\"" + escaped(summary)
                + "\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<style>" + style
                + "</style>\n" + body
                + (script.isEmpty() ? "" : "<script>" + script + "</script>\n") + "</html>\n";
    }

    private static String hashOf(String text) {
        try {
            return "'sha256-"
                    + Base64.getEncoder()
                            .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
                    + "'";
        } catch (NoSuchAlgorithmException everyJdkHasIt) {
            throw new IllegalStateException(everyJdkHasIt);
        }
    }
}
