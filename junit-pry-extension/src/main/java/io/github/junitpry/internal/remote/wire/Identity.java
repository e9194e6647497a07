package io.github.junitpry.internal.remote.wire;

import io.github.junitpry.internal.base.settings.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A server's key and certificate. */
public record Identity(SSLContext context, String fingerprint) {
    private static final int KEYTOOL_SECONDS = 60;
    private static @Nullable Identity generated;

    public static Identity load(Path keyStore, String password) throws IOException {
        try {
            KeyStore store = KeyStore.getInstance(keyStore.toFile(), password.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
                    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                    keys.init(store, password.toCharArray());
                    SSLContext context = SSLContext.getInstance("TLS");
                    context.init(keys.getKeyManagers(), null, null);
                    return new Identity(context, fingerprintOf(store.getCertificate(alias)));
                }
            }
            throw new IOException("it holds no private key");
        } catch (GeneralSecurityException | IllegalArgumentException | IOException e) {
            throw new IOException("cannot use the key store " + keyStore + ": " + e.getMessage(), e);
        }
    }

    /** One for all servers of this JVM. It is not kept. */
    public static synchronized Identity generated() throws IOException {
        if (generated == null) {
            Path folder = Files.createTempDirectory("junit-pry");
            Path file = folder.resolve("key.p12");
            try {
                String password = Secrets.random();
                generate(file, password);
                generated = load(file, password);
            } finally {
                Files.deleteIfExists(file);
                Files.delete(folder);
            }
        }
        return generated;
    }

    /** The JDK has no API that makes a certificate, but it has a tool. */
    public static void generate(Path keyStore, String password) throws IOException {
        ProcessBuilder keytool = new ProcessBuilder(
                Jdk.tool("keytool"),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "pry",
                "-dname",
                "CN=junit-pry",
                "-validity",
                "3650",
                "-storetype",
                "PKCS12",
                "-keystore",
                keyStore.toString(),
                "-storepass:env",
                "PRY_STORE_PASSWORD");
        keytool.environment().keySet().removeIf(name -> name.matches("_?(JDK_)?JAVA_(TOOL_)?OPTIONS"));
        keytool.environment().put("PRY_STORE_PASSWORD", password);
        Process process = keytool.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            if (process.onExit()
                            .orTimeout(KEYTOOL_SECONDS, TimeUnit.SECONDS)
                            .join()
                            .exitValue()
                    != 0) {
                throw new IOException("keytool could not make a certificate. Give a key store");
            }
        } catch (CompletionException tooSlow) {
            process.destroy();
            throw new IOException("keytool did not answer. Give a key store", tooSlow);
        }
    }

    static String fingerprintOf(Certificate certificate) throws CertificateException {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
        } catch (NoSuchAlgorithmException e) {
            throw new CertificateException(e);
        }
    }
}
