<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vicino</groupId>
    <artifactId>bundles</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>commutative-sodium</artifactId>
  <description>The same bytes as commutative-x25519 and oblivious-ristretto255, computed by libsodium</description>

  <dependencies>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>curve25519</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.log</artifactId>
    </dependency>
    <!-- These two are inside the bundle. -->
    <dependency>
      <groupId>com.goterl</groupId>
      <artifactId>lazysodium-java</artifactId>
      <version>${lazysodium.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>${jna.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>commutative-x25519</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
