<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.coffer</groupId>
    <artifactId>coffer-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>coffer-benchmarks-bundled</artifactId>
  <name>Coffer benchmarks on the bundled SQLite</name>
  <description>Apart from the others, because only a newer Room runs on this SQLite. Not published.</description>

  <properties>
    <module.name>dev.coffer.benchmarks.bundled</module.name>
    <maven.compiler.release>17</maven.compiler.release>
    <maven.install.skip>true</maven.install.skip>
    <lint>${android.lint},-deprecation,-cast</lint>
  </properties>

  <dependencies>
    <!-- Its jar holds the classes of the newer Room, which must come before the older ones. -->
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-room-suite</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>androidx.room</groupId>
      <artifactId>room-common-jvm</artifactId>
      <version>${room.version}</version>
    </dependency>
    <dependency>
      <groupId>androidx.collection</groupId>
      <artifactId>collection-jvm</artifactId>
      <version>1.5.0</version>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>kotlinx-coroutines-core-jvm</artifactId>
      <version>1.8.1</version>
    </dependency>
    <dependency>
      <groupId>androidx.sqlite</groupId>
      <artifactId>sqlite-bundled-jvm</artifactId>
      <exclusions>
        <!-- Room needs Android's exceptions, which the library throws where its own are absent. -->
        <exclusion>
          <groupId>androidx.sqlite</groupId>
          <artifactId>sqlite-jvm</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-androidx-sqlite</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-benchmarks</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>androidx.room</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <version>4.13.2</version>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- The other benchmarks' DAO, for this Room to implement. -->
          <compileSourceRoots>
            <root>${project.build.sourceDirectory}</root>
            <root>${project.basedir}/../src/main/java</root>
          </compileSourceRoots>
          <includes>
            <include>**/Bundled*.java</include>
            <include>**/RoomContender.java</include>
          </includes>
          <compilerArgs combine.children="append">
            <arg>-implicit:none</arg>
          </compilerArgs>
          <annotationProcessorPaths>
            <path>
              <groupId>androidx.room</groupId>
              <artifactId>room-compiler</artifactId>
              <version>${room.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/class-path</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
