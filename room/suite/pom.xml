<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.coffer</groupId>
    <artifactId>coffer-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>coffer-room-suite</artifactId>
  <name>One suite on Room and on Coffer</name>
  <description>Compiles src/test/java with Room. Then compiles a copy with other imports, and src/test/coffer, with Coffer. Not published.</description>

  <properties>
    <module.name>dev.coffer.room.suite</module.name>
    <maven.install.skip>true</maven.install.skip>
    <!-- The suite calls what Room has deprecated, since apps still do. -->
    <lint>${android.lint},-deprecation,-path</lint>
    <room.version>2.8.5</room.version>
    <androidx.sqlite.version>2.6.2</androidx.sqlite.version>
    <copies>${project.build.directory}/copies</copies>
  </properties>

  <dependencies>
    <dependency>
      <groupId>androidx.room</groupId>
      <artifactId>room-common-jvm</artifactId>
      <version>${room.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlin</groupId>
      <artifactId>kotlin-stdlib</artifactId>
      <version>2.1.20</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>kotlinx-coroutines-rx3</artifactId>
      <version>1.8.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>androidx.collection</groupId>
      <artifactId>collection-jvm</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>androidx.paging</groupId>
      <artifactId>paging-common-jvm</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-room</artifactId>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>androidx.room</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>androidx.sqlite</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-room-compiler</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-androidx</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-rxjava2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.coffer</groupId>
      <artifactId>coffer-rxjava3</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.robolectric</groupId>
      <artifactId>robolectric</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.robolectric</groupId>
      <artifactId>android-all</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <testResources>
      <testResource>
        <directory>src/test/resources</directory>
      </testResource>
      <!-- Copies, because each processor adds the current schema to its folder. -->
      <testResource>
        <directory>src/test/schemas</directory>
        <targetPath>${project.build.directory}/schemas</targetPath>
      </testResource>
    </testResources>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>room</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <stripVersion>true</stripVersion>
              <artifactItems>
                <artifactItem>
                  <groupId>androidx.room</groupId>
                  <artifactId>room-runtime-android</artifactId>
                  <version>${room.version}</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.room</groupId>
                  <artifactId>room-rxjava3</artifactId>
                  <version>${room.version}</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.sqlite</groupId>
                  <artifactId>sqlite-android</artifactId>
                  <version>${androidx.sqlite.version}</version>
                  <type>aar</type>
                </artifactItem>
                <artifactItem>
                  <groupId>androidx.sqlite</groupId>
                  <artifactId>sqlite-framework-android</artifactId>
                  <version>${androidx.sqlite.version}</version>
                  <type>aar</type>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
          <execution>
            <id>class-path</id>
            <phase>process-test-classes</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/class-path</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <!-- These classes come first on the class path, and so hide the older ones in coffer-androidx. -->
          <execution>
            <id>unpack-room</id>
            <phase>process-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <unzip src="${project.build.directory}/dependency/room-runtime-android.aar" dest="${project.build.directory}/aar/room-runtime"/>
                <unzip src="${project.build.directory}/dependency/room-rxjava3.aar" dest="${project.build.directory}/aar/room-rxjava3"/>
                <unzip src="${project.build.directory}/dependency/sqlite-android.aar" dest="${project.build.directory}/aar/sqlite"/>
                <unzip src="${project.build.directory}/dependency/sqlite-framework-android.aar" dest="${project.build.directory}/aar/sqlite-framework"/>
                <unzip dest="${project.build.outputDirectory}" overwrite="false">
                  <fileset dir="${project.build.directory}/aar" includes="*/classes.jar"/>
                </unzip>
              </target>
            </configuration>
          </execution>
          <!-- The whole move from Room: other imports. The package changes so that one JVM holds both. -->
          <execution>
            <id>change-imports</id>
            <phase>process-test-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${copies}"/>
                <copy todir="${copies}/dev/coffer/room/suite/oncoffer" encoding="UTF-8" preservelastmodified="true">
                  <fileset dir="${project.build.testSourceDirectory}/dev/coffer/room/suite/onroom"/>
                  <filterchain>
                    <replacestring from="suite.onroom" to="suite.oncoffer"/>
                    <replaceregex pattern="^import androidx\.room\.(migration\.)?(Room|RoomDatabase|Migration|InvalidationTracker|AutoMigrationSpec|DatabaseConfiguration);" replace="import dev.coffer.room.\2;"/>
                  </filterchain>
                </copy>
                <copy todir="${project.build.directory}/schemas">
                  <fileset dir="src/test/schemas" erroronmissingdir="false"/>
                  <regexpmapper from="(.*)onroom(.*)" to="\1oncoffer\2"/>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>-Aroom.schemaLocation=${project.build.directory}/schemas</arg>
          </compilerArgs>
        </configuration>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>androidx.room</groupId>
                  <artifactId>room-compiler</artifactId>
                  <version>${room.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
          <execution>
            <id>on-coffer</id>
            <goals>
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${copies}</root>
                <root>${project.basedir}/src/test/coffer</root>
              </compileSourceRoots>
              <generatedTestSourcesDirectory>${project.build.directory}/generated-test-sources/coffer</generatedTestSourcesDirectory>
              <annotationProcessorPaths>
                <path>
                  <groupId>dev.coffer</groupId>
                  <artifactId>coffer-room-compiler</artifactId>
                  <version>${project.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <configuration>
          <testSourceDirectories>
            <directory>src/test/java</directory>
            <directory>src/test/coffer</directory>
          </testSourceDirectories>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <suite.schemas>${project.build.directory}/schemas</suite.schemas>
            <robolectric.graphicsMode>LEGACY</robolectric.graphicsMode>
            <robolectric.enabledSdks>28,35</robolectric.enabledSdks>
            <robolectric.sqliteMode>NATIVE</robolectric.sqliteMode>
          </systemPropertyVariables>
          <failIfNoTests>true</failIfNoTests>
          <argLine>${robolectric.args} -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx2g</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
