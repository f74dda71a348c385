<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.coffer</groupId>
    <artifactId>coffer-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>coffer-androidx</artifactId>
  <name>AndroidX for Coffer's build</name>
  <description>Maven cannot put an .aar on a class path, so this unpacks the classes of those that the build needs. Not published.</description>

  <properties>
    <module.name>dev.coffer.androidx</module.name>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>androidx.lifecycle</groupId>
      <artifactId>lifecycle-common</artifactId>
      <version>2.6.2</version>
      <exclusions>
        <exclusion>
          <groupId>org.jetbrains.kotlinx</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>androidx.arch.core</groupId>
      <artifactId>core-common</artifactId>
      <version>2.2.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <stripVersion>true</stripVersion>
              <artifactItems>
                <artifactItem>
                  <groupId>androidx.test</groupId>
                  <artifactId>monitor</artifactId>
                  <version>1.8.0</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.test.espresso</groupId>
                  <artifactId>espresso-idling-resource</artifactId>
                  <version>3.7.0</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.lifecycle</groupId>
                  <artifactId>lifecycle-livedata-core</artifactId>
                  <version>2.6.2</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.arch.core</groupId>
                  <artifactId>core-runtime</artifactId>
                  <version>2.2.0</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.room</groupId>
                  <artifactId>room-runtime</artifactId>
                  <version>2.6.1</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.sqlite</groupId>
                  <artifactId>sqlite</artifactId>
                  <version>2.4.0</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.sqlite</groupId>
                  <artifactId>sqlite-framework</artifactId>
                  <version>2.4.0</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.sqlite</groupId>
                  <artifactId>sqlite-framework-android</artifactId>
                  <version>2.6.2</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>net.zetetic</groupId>
                  <artifactId>sqlcipher-android</artifactId>
                  <version>${sqlcipher.version}</version>
                  <type>aar</type>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>process-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <unzip src="${project.build.directory}/dependency/monitor.aar" dest="${project.build.directory}/aar/monitor"/>
                <unzip src="${project.build.directory}/dependency/espresso-idling-resource.aar" dest="${project.build.directory}/aar/espresso-idling-resource"/>
                <unzip src="${project.build.directory}/dependency/lifecycle-livedata-core.aar" dest="${project.build.directory}/aar/lifecycle-livedata-core"/>
                <unzip src="${project.build.directory}/dependency/core-runtime.aar" dest="${project.build.directory}/aar/core-runtime"/>
                <unzip src="${project.build.directory}/dependency/room-runtime.aar" dest="${project.build.directory}/aar/room-runtime"/>
                <unzip src="${project.build.directory}/dependency/sqlite.aar" dest="${project.build.directory}/aar/sqlite"/>
                <unzip src="${project.build.directory}/dependency/sqlite-framework.aar" dest="${project.build.directory}/aar/sqlite-framework"/>
                <unzip src="${project.build.directory}/dependency/sqlcipher-android.aar" dest="${project.build.directory}/aar/sqlcipher"/>
                <unzip dest="${project.build.outputDirectory}" overwrite="false">
                  <fileset dir="${project.build.directory}/aar" includes="*/classes.jar"/>
                </unzip>
                <!-- Of this newer release only the driver, which the older one lacks. -->
                <unzip src="${project.build.directory}/dependency/sqlite-framework-android.aar" dest="${project.build.directory}/newer"/>
                <unzip src="${project.build.directory}/newer/classes.jar" dest="${project.build.outputDirectory}">
                  <patternset includes="androidx/sqlite/driver/*"/>
                </unzip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
