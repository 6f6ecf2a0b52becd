<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tacit</groupId>
    <artifactId>tacit-test-suite</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tacit-benchmarks</artifactId>
  <packaging>pom</packaging>
  <name>Tacit benchmarks</name>
  <description>The build compiles these; the script "run" times them.</description>

  <!-- A module for each library, so that each runs on its own class path. -->
  <modules>
    <module>harness</module>
    <module>hibernate</module>
    <module>ebean</module>
    <module>tacit</module>
    <module>micro</module>
    <module>spring</module>
    <module>runner</module>
  </modules>

  <properties>
    <!-- The libraries fill the entities' fields, and JMH writes its own sources. -->
    <errorprone.main>${errorprone.test} -XepExcludedPaths:.*/generated-sources/.*</errorprone.main>
    <hibernate.version>7.4.17.Final</hibernate.version>
    <ebean.version>17.3.0</ebean.version>
    <jmh.version>1.37</jmh.version>
    <spring-boot.version>3.5.16</spring-boot.version>
  </properties>
</project>
