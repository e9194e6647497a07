package io.github.junitpry.internal.remote.wire;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;

/**
 * Verifies a server's certificate by its fingerprint. If none is given, it uses the JDK's certificate authorities and
 * the host name, and failing that asks the user.
 */
final class ServerTrust extends X509ExtendedTrustManager {
    private final String expected;
    private String unconfirmed = "";

    ServerTrust(String expected) {
        this.expected = expected;
    }

    SSLContext context() throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {this}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    /** After the handshake, the fingerprint that a person still has to confirm before anything is sent. Else empty. */
    String unconfirmed() {
        return unconfirmed;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        String found = Identity.fingerprintOf(chain[0]);
        if (expected.isEmpty()) {
            unconfirmed = isCertified(chain, type, socket) ? "" : found;
        } else if (!found.equals(expected)) {
            throw new CertificateException(
                    "the server's fingerprint is " + found + ", not the one given. Nothing was sent to it");
        }
    }

    private static boolean isCertified(X509Certificate[] chain, String type, Socket socket) {
        try {
            TrustManagerFactory authorities =
                    TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            authorities.init((KeyStore) null);
            ((X509ExtendedTrustManager) authorities.getTrustManagers()[0]).checkServerTrusted(chain, type, socket);
            return true;
        } catch (GeneralSecurityException | RuntimeException unknownIssuer) {
            return false;
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        throw unused();
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        throw unused();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        throw unused();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        throw unused();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        throw unused();
    }

    private static CertificateException unused() {
        return new CertificateException("only a server on a socket is checked");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }
}
