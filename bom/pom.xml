<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, whose versions of other libraries would come along. -->
  <groupId>dev.coffer</groupId>
  <artifactId>coffer-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Coffer BOM</name>
  <description>One version for all of Coffer's modules.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-compiler</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-jdbc</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-android</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-reflect</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-testing</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-futures</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-rxjava2</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-rxjava3</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-livedata</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-coroutines</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.coffer</groupId>
        <artifactId>coffer-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
