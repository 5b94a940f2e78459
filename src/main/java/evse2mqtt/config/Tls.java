package evse2mqtt.config;

import de.dentrassi.crypto.pem.PemReader;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.YamlFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Certificates from PEM files. The broker's name is always verified; there is no insecure mode.
 *
 * @param trust null for the system's certificate authorities
 * @param identity null for no client certificate
 */
public record Tls(@Nullable TrustManagerFactory trust, @Nullable KeyManagerFactory identity) {
  public static final Tls SYSTEM = new Tls(null, null);

  private static final String CERTIFICATE = "certificate in PEM form (BEGIN CERTIFICATE)";

  public static TrustManagerFactory trusting(Path caFile) throws ConfigException {
    try {
      KeyStore store = emptyStore();
      for (Certificate authority : read(caFile, Certificate.class, CERTIFICATE)) {
        store.setCertificateEntry("ca-" + store.size(), authority);
      }
      var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      return trust;
    } catch (GeneralSecurityException | IOException e) {
      throw new ConfigException(
          caFile + ": the certificate cannot be used (" + e.getMessage() + "). Check the file.");
    }
  }

  public static KeyManagerFactory identity(Path certFile, Path keyFile) throws ConfigException {
    List<Certificate> chain = read(certFile, Certificate.class, CERTIFICATE);
    PrivateKey key =
        read(
                keyFile,
                PrivateKey.class,
                "unencrypted private key in PEM form. `openssl pkey` converts other forms")
            .get(0);
    try {
      KeyStore store = emptyStore();
      store.setKeyEntry("client", key, new char[0], chain.toArray(Certificate[]::new));
      var identity = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      identity.init(store, new char[0]);
      return identity;
    } catch (GeneralSecurityException | IOException e) {
      throw new ConfigException(
          certFile + ": the certificate cannot be used (" + e.getMessage() + "). Check the file.");
    }
  }

  private static <T> List<T> read(Path file, Class<T> type, String wanted) throws ConfigException {
    var missing = new ConfigException(file + ": the file holds no " + wanted + ".");
    var found = new ArrayList<T>();
    try (var pem = new PemReader(new StringReader(YamlFile.text(file)))) {
      for (Object item = pem.readObject(); item != null; item = pem.readObject()) {
        if (type.isInstance(item)) {
          found.add(type.cast(item));
        }
      }
    } catch (GeneralSecurityException | IOException | RuntimeException e) {
      // The reader's own message may quote the key.
      throw missing;
    }
    if (found.isEmpty()) {
      throw missing;
    }
    return found;
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }
}
