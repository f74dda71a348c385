<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.coffer</groupId>
    <artifactId>coffer-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>coffer-androidx-sqlite</artifactId>
  <name>Coffer driver for androidx.sqlite</name>
  <description>Runs Coffer on any androidx.sqlite driver, such as the bundled SQLite.</description>

  <properties>
    <module.name>dev.coffer.androidxsqlite</module.name>
    <lint>${android.lint}</lint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-android</artifactId>
    </dependency>
    <!-- The app brings the driver of its choice, in the variant for its platform. -->
    <dependency>
      <groupId>androidx.sqlite</groupId>
      <artifactId>sqlite-bundled-jvm</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-androidx</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.robolectric</groupId>
      <artifactId>android-all</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>animal-sniffer-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
