<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- Tests that make Gradle projects and build them. "bin/test gradle" runs them, after bin/install. -->
  <parent>
    <groupId>dev.coffer</groupId>
    <artifactId>coffer-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>
  <artifactId>gradle-builds</artifactId>
  <properties>
    <!-- A Gradle build keeps little more than one core busy. -->
    <forkCount>2</forkCount>
  </properties>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <failIfNoTests>true</failIfNoTests>
          <systemPropertyVariables>
            <coffer.root>${project.basedir}/../../..</coffer.root>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
  <profiles>
    <!-- The sample and the stand-in SDK are in no Maven module, so they are linted from here. -->
    <profile>
      <id>checks</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <configuration>
              <sourceDirectories>
                <sourceDirectory>${project.basedir}/../../../samples/notes/src/main/java</sourceDirectory>
                <sourceDirectory>${project.basedir}/../../../samples/notes/src/test/java</sourceDirectory>
                <sourceDirectory>${project.basedir}/../../../bin</sourceDirectory>
              </sourceDirectories>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
