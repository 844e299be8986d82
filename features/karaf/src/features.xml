<?xml version="1.0" encoding="UTF-8"?>
<features name="vicino-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="vicino-api" version="${project.version}" description="The types and interfaces that all bundles share">
    <!-- Installed only if Karaf has no Declarative Services yet. Its own feature scr would need a download. -->
    <bundle dependency="true">mvn:org.apache.felix/org.apache.felix.scr/2.2.18</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle>mvn:org.vicino/api/${project.version}</bundle>
  </feature>

  <feature name="vicino-server" version="${project.version}" description="The service provider, as an external component">
    <!-- Not in Karaf's data folder, which a clean start deletes. -->
    <config name="org.vicino.database">
      folder = ${karaf.base}/vicino/database
    </config>
    <feature version="${project.version}">vicino-commutative-x25519</feature>
    <feature version="${project.version}">vicino-commutative-sodium</feature>
    <feature version="${project.version}">vicino-oblivious-ristretto255</feature>
    <feature version="${project.version}">vicino-granularity-grid</feature>
    <bundle>mvn:org.vicino/wire/${project.version}</bundle>
    <bundle>mvn:org.vicino/service-provider/${project.version}</bundle>
    <bundle>mvn:org.vicino/store-jdbc/${project.version}</bundle>
    <bundle>mvn:org.vicino/database/${project.version}</bundle>
    <bundle>mvn:org.vicino/xmpp-component/${project.version}</bundle>
    <bundle dependency="true">mvn:org.hsqldb/hsqldb/${hsqldb.version}</bundle>
    <bundle dependency="true">mvn:org.postgresql/postgresql/${postgresql.version}</bundle>
  </feature>

  <feature name="vicino-client" version="${project.version}" description="The client library, with the default algorithms">
    <feature version="${project.version}">vicino-granularity-grid</feature>
    <feature version="${project.version}">vicino-cipher-aes</feature>
    <feature version="${project.version}">vicino-hash-salted</feature>
    <feature version="${project.version}">vicino-commutative-x25519</feature>
    <feature version="${project.version}">vicino-commutative-sodium</feature>
    <feature version="${project.version}">vicino-oblivious-ristretto255</feature>
    <bundle>mvn:org.vicino/wire/${project.version}</bundle>
    <bundle>mvn:org.vicino/keys/${project.version}</bundle>
    <bundle>mvn:org.vicino/client-bundle/${project.version}</bundle>
    <bundle dependency="true">mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}</bundle>
  </feature>

  <feature name="vicino-granularity-grid" version="${project.version}" description="Grids, top and bottom">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/granularity-grid/${project.version}</bundle>
  </feature>

  <feature name="vicino-granularity-s2" version="${project.version}" description="S2 cells">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/granularity-s2/${project.version}</bundle>
  </feature>

  <feature name="vicino-granularity-polygon" version="${project.version}" description="Maps and private zones">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/granularity-polygon/${project.version}</bundle>
  </feature>

  <feature name="vicino-cipher-aes" version="${project.version}" description="The default update cipher">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/cipher-aes/${project.version}</bundle>
  </feature>

  <feature name="vicino-cipher-rc4" version="${project.version}" description="RC4, which is weak">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/cipher-rc4/${project.version}</bundle>
    <bundle dependency="true">mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}</bundle>
  </feature>

  <feature name="vicino-hash-salted" version="${project.version}" description="The keyed hashes">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/hash-salted/${project.version}</bundle>
  </feature>

  <feature name="vicino-commutative-x25519" version="${project.version}" description="The default commutative cipher">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/commutative-x25519/${project.version}</bundle>
    <bundle dependency="true">mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}</bundle>
  </feature>

  <feature name="vicino-commutative-sodium" version="${project.version}" description="x25519 and ristretto255-sha512 on libsodium">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/commutative-sodium/${project.version}</bundle>
    <bundle dependency="true">mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}</bundle>
  </feature>

  <feature name="vicino-commutative-modp" version="${project.version}" description="The commutative cipher modulo a safe prime">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/commutative-modp/${project.version}</bundle>
    <bundle dependency="true">mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}</bundle>
  </feature>

  <feature name="vicino-oblivious-ristretto255" version="${project.version}" description="The oblivious function of Reach mode">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/oblivious-ristretto255/${project.version}</bundle>
    <bundle dependency="true">mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}</bundle>
  </feature>

  <feature name="vicino-location" version="${project.version}" description="Track files and live sources of positions">
    <feature version="${project.version}">vicino-api</feature>
    <bundle>mvn:org.vicino/location/${project.version}</bundle>
  </feature>

  <feature name="vicino-client-web" version="${project.version}" description="The local web page and the phone endpoint">
    <feature version="${project.version}">vicino-client</feature>
    <feature version="${project.version}">vicino-location</feature>
    <bundle>mvn:org.vicino/client-app/${project.version}</bundle>
    <bundle>mvn:org.vicino/client-web/${project.version}</bundle>
  </feature>
</features>
