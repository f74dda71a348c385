<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.coffer</groupId>
    <artifactId>coffer-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>coffer-futures</artifactId>
  <name>Coffer adapters for java.util.concurrent</name>
  <description>Lets DAO methods return the types of java.util.concurrent.</description>

  <properties>
    <module.name>dev.coffer.futures</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-core</artifactId>
    </dependency>
  </dependencies>
</project>
