<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vicino</groupId>
    <artifactId>parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>
  <description>What every OSGi bundle of Vicino shares</description>

  <modules>
    <module>api</module>
    <module>wire</module>
    <module>granularity-grid</module>
    <module>granularity-s2</module>
    <module>granularity-polygon</module>
    <module>cipher-aes</module>
    <module>cipher-rc4</module>
    <module>hash-salted</module>
    <module>commutative-x25519</module>
    <module>commutative-sodium</module>
    <module>commutative-modp</module>
    <module>keys</module>
    <module>service-provider</module>
    <module>store-jdbc</module>
    <module>location</module>
    <module>client-web</module>
    <module>xmpp-component</module>
    <module>database</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
