<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vicino</groupId>
    <artifactId>parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>sandbox</artifactId>
  <description>A whole Vicino on loopback and on a virtual clock, in Openfire or in this process</description>

  <dependencies>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>text-input</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>openfire-embedded</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>openfire-plugin</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>scratch-servers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>store-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hsqldb</groupId>
      <artifactId>hsqldb</artifactId>
    </dependency>
    <dependency>
      <groupId>net.sf.geographiclib</groupId>
      <artifactId>GeographicLib-Java</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The clock alone, as a bundle that gives a server its time. -->
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>jar</id>
            <configuration>
              <classifier>clock</classifier>
              <includeClassesDir>false</includeClassesDir>
              <bnd>
                Bundle-SymbolicName: org.vicino.virtual-clock
                Import-Package: !org.jspecify.*, *
                -privatepackage: org.vicino.clock
                -noimportjava: true
              </bnd>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
