package example;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.rules.TemporaryFolder;

public class AndroidTest {
  private static final String APPLICATION_ID = "defaultConfig.applicationId = 'com.example.todo'";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Project fromTheManual() throws IOException {
    return new Project(folder.newFolder()).follow("Gradle on Android", ".*");
  }

  @Test
  @Category(OnlyInAll.class)
  public void theManualsProjectBuildsExportsAndRuns() throws IOException {
    Project project = fromTheManual();
    project
        .write(
            "build.gradle",
            project.read("build.gradle")
                + """
        android.defaultConfig.targetSdk = 35
        android.testOptions.unitTests { includeAndroidResources = true; all { jvmArgs '--add-opens=java.base/java.io=ALL-UNNAMED' } }
        dependencies { testImplementation 'junit:junit:4.13.2'; testImplementation 'org.robolectric:robolectric:4.18.1' }
        """)
        .write(
            "src/test/java/example/AppTest.java",
            """
        package example;
        @org.junit.runner.RunWith(org.robolectric.RobolectricTestRunner.class) public class AppTest {
          @org.junit.Test(timeout = 60_000) public void stores() throws Exception {
            App app = (App) org.robolectric.RuntimeEnvironment.getApplication();
            while (java.util.concurrent.CompletableFuture.supplyAsync(() -> app.todo.tasks().count()).get() == 0) { Thread.sleep(5); }
          }
        }
        """);
    project.builds("assembleDebug", "testDebugUnitTest");
    assertThat(project.has("build/outputs/apk/debug/todo-debug.apk")).isTrue();
    assertThat(project.read("schemas/Todo/1.sql")).contains("CREATE TABLE");
    assertThat(project.read("build/test-results/testDebugUnitTest/TEST-example.AppTest.xml"))
        .contains("tests=\"1\" skipped=\"0\" failures=\"0\"");
  }

  @Test
  public void aLibrarysVariantsBuildAtOnceEachForItsOwnLevel() throws IOException {
    Project project =
        fromTheManual()
            .edit("build.gradle", "android.application", "android.library")
            .edit("build.gradle", APPLICATION_ID, "")
            .edit(
                "build.gradle",
                "defaultConfig.minSdk = 21",
                "flavorDimensions = ['age']; productFlavors { old { minSdk = 21 }; recent { minSdk = 31 } }")
            .edit(
                "src/main/java/example/App.java",
                "Dao<Task, Long> tasks();",
                "Tasks tasks(); interface Tasks extends Dao<Task, Long> { @Query(\"SELECT iif(id, 1, 0) FROM task\") int any(); }");
    assertThat(project.fails("compileOldDebugJavaWithJavac")).contains("error: [CofferNewerSql]");
    project.write("build.gradle", project.read("build.gradle") + "\ncoffer { strict = false }\n");
    String output =
        project.builds(
            "--parallel",
            "compileOldDebugJavaWithJavac",
            "compileOldReleaseJavaWithJavac",
            "compileRecentDebugJavaWithJavac");
    assertThat(output).contains("needs Android API 31, but minSdk is 21");
    assertThat(output).doesNotContain("minSdk is 31");
    assertThat(project.texts("schemas").keySet()).containsExactly("Todo/1.sql");
  }

  @Test
  @Category(OnlyInAll.class)
  public void theOldestToolsBuildAnEncryptedApp() throws IOException {
    String gradle = System.getProperty("coffer.oldestGradle");
    assumeTrue("bin/tools installs Gradle 8.9.", new File(gradle).exists());
    for (String version : List.of("8.2.2", "8.7.3")) {
      Project project =
          fromTheManual()
              .edit(
                  "build.gradle",
                  "compileSdk = 35",
                  "compileSdk = 35; buildToolsVersion = '36.0.0'")
              .edit("build.gradle", "minSdk = 21", "minSdk = 23")
              .edit("build.gradle", "'9.1.1'", "'" + version + "'")
              .edit(
                  "build.gradle",
                  "dependencies {",
                  "dependencies { implementation 'dev.coffer:coffer-sqlcipher:0.3.0'")
              .write(
                  "gradle.properties", "android.useAndroidX=true\nandroid.enableJetifier=true\n");
      project.gradle = gradle;
      project.builds("compileDebugJavaWithJavac", "mergeDebugJavaResource");
      assertThat(project.has("schemas/Todo/1.sql")).isTrue();
    }
  }

  @Test
  public void aFieldOfJavaTimeNeedsDesugaring() throws IOException {
    Project project =
        fromTheManual()
            .write(
                "src/main/java/example/Alarm.java",
                "package example; @dev.coffer.annotation.Table class Alarm { java.time.Instant at; }");
    assertThat(project.fails("compileDebugJavaWithJavac")).contains("[CofferNewerApi] Alarm.at");
    project.write(
        "build.gradle",
        project.read("build.gradle")
            + "\nandroid.compileOptions.coreLibraryDesugaringEnabled = true\n");
    project.builds("compileDebugJavaWithJavac");
  }

  @Test
  public void kotlinGoesThroughKapt() throws IOException {
    Project project =
        new Project(folder.newFolder())
            .follow("Gradle on Android", "build.gradle")
            .edit("build.gradle", APPLICATION_ID, "")
            .edit(
                "build.gradle",
                "id 'com.android.application' version '9.1.1'",
                "id 'com.android.library' version '9.0.0'; id 'com.android.legacy-kapt' version '9.0.0'")
            .edit(
                "build.gradle",
                "dependencies {",
                "dependencies { implementation 'dev.coffer:coffer-coroutines:0.3.0'")
            .write(
                "src/main/java/example/Shelf.kt",
                """
        package example
        import dev.coffer.annotation.*
        @Table data class Book(val id: Long, val title: String)
        interface Books { @Query("SELECT iif(id, title, '') FROM book") suspend fun titles(): List<String> }
        @Database(tables = [Book::class]) interface Shelf : dev.coffer.Store { fun books(): Books }
        suspend fun titles() = CofferShelf.open(dev.coffer.android.AndroidDriver.inMemory()).books().titles()
        """);
    assertThat(project.fails("compileDebugJavaWithJavac")).contains("but minSdk is 21");
    project
        .edit(
            "src/main/java/example/Shelf.kt",
            "interface Books",
            "@SuppressWarnings(\"CofferNewerSql\") interface Books")
        .builds("compileDebugJavaWithJavac");
    assertThat(project.read("schemas/Shelf/1.sql")).contains("CREATE TABLE");
  }

  @Test
  public void theTutorialLeadsToTheSampleWhoseScreenWorksAsCompiledAndAsShrunk()
      throws IOException {
    Project project = new Project(folder.newFolder());
    project.follow("tutorial.md", "The first release", ".*").builds("testDebugUnitTest");
    project.follow("tutorial.md", "The second release", ".*").builds("testDebugUnitTest");
    Path sample = Project.ROOT.resolve("samples/notes");
    assertThat(project.texts("schemas"))
        .isEqualTo(project.texts(sample.resolve("schemas").toString()));
    try (Stream<Path> files = Files.walk(sample)) {
      for (Path file : files.filter(Files::isRegularFile).map(sample::relativize).toList()) {
        if (!file.startsWith("build")
            && !file.startsWith(".gradle")
            && !file.startsWith("local.properties")) {
          project.write(file.toString(), Files.readString(sample.resolve(file)));
        }
      }
    }
    Map<String, String> exports = project.texts("schemas");
    project.builds("assembleRelease", "testDebugUnitTest");
    assertThat(project.texts("schemas")).isEqualTo(exports);
    assertThat(
            project
                .read("build/outputs/mapping/release/mapping.txt")
                .contains("dev.coffer.internal.engine.Engine -> "))
        .isTrue();

    assertThat(
            project.run(
                0,
                "enjarify",
                "--fast",
                "--output",
                "shrunk.jar",
                "build/outputs/apk/release/notes-release.apk"))
        .contains(" 0 classes had errors");
    Path script = Project.ROOT.resolve("tests/consumers/gradle/src/test/resources/shrunk.gradle");
    String shrunkRun =
        project.fails(
            "--no-configuration-cache",
            "--init-script",
            script.toString(),
            "testDebugUnitTest",
            "--rerun");
    // The other test names Coffer's classes, which proves that they were not at hand.
    assertThat(shrunkRun).containsMatch("MigrationTest.*FAILED");
    assertThat(
            project.read(
                "build/test-results/testDebugUnitTest/TEST-dev.coffer.samples.notes.ScreenTest.xml"))
        .contains("tests=\"2\" skipped=\"0\" failures=\"0\"");
  }

  @Test
  public void aRoomAppAsInTheManualShrinksAndRuns() throws IOException {
    String page = Files.readString(Project.ROOT.resolve("docs/room.md"));
    Project project =
        new Project(folder.newFolder())
            .follow("Gradle on Android", "build.gradle")
            .edit("build.gradle", "implementation 'dev.coffer:coffer-android:0.3.0'", "");
    project
        .write(
            "build.gradle",
            project.read("build.gradle")
                + page.split("```groovy")[1].split("```")[0]
                + """
      android.defaultConfig.targetSdk = 35
      android.buildTypes.release.minifyEnabled = true
      android.lint.checkReleaseBuilds = false
      android.testOptions.unitTests.all { jvmArgs '--add-opens=java.base/java.io=ALL-UNNAMED' }
      dependencies { testImplementation 'junit:junit:4.13.2'; testImplementation 'org.robolectric:robolectric:4.18.1' }
      """)
        .write("src/main/AndroidManifest.xml", "<manifest/>")
        .write("src/main/java/example/Shelf.java", page.split("```java file")[1].split("```")[0])
        .write(
            "src/test/java/example/ShelfTest.java",
            """
      package example;
      @org.junit.runner.RunWith(org.robolectric.RobolectricTestRunner.class)
      @org.robolectric.annotation.Config(sdk = 35)
      public class ShelfTest {
        @org.junit.Test public void finds() {
          android.content.Context context = org.robolectric.RuntimeEnvironment.getApplication();
          Shelf shelf = dev.coffer.room.Room.databaseBuilder(context, Shelf.class, "shelf.db").allowMainThreadQueries().build();
          shelf.getOpenHelper().getWritableDatabase().execSQL("INSERT INTO Book VALUES (1, 9), (2, 900)");
          org.junit.Assert.assertEquals(2, shelf.backUpAndFindLongBooks(context.getDatabasePath("backup.db")).get(0).id);
        }
      }
      """);
    project.builds("assembleRelease", "testDebugUnitTest");
    assertThat(project.read("schemas/example.Shelf/1.json")).contains("identityHash");
    assertThat(
            project
                .read("build/outputs/mapping/release/mapping.txt")
                .contains("example.Shelf_Impl -> example.Shelf_Impl:"))
        .isTrue();
    assertThat(project.read("build/test-results/testDebugUnitTest/TEST-example.ShelfTest.xml"))
        .contains("tests=\"1\" skipped=\"0\" failures=\"0\"");
  }

  @Test
  @Category(OnlyInAll.class)
  public void anAppThatShipsItsOwnSqliteIsCheckedAgainstThatAndShrinks() throws IOException {
    String page = Files.readString(Project.ROOT.resolve("docs/connections.md"));
    Project project =
        fromTheManual()
            .edit("build.gradle", "minSdk = 21", "minSdk = 23")
            .edit("build.gradle", "coffer-android", "coffer-sqlcipher")
            .edit(
                "src/main/java/example/App.java",
                "Dao<Task, Long> tasks();",
                "Tasks tasks(); interface Tasks extends Dao<Task, Long> { @Query(\"SELECT sqrt(id) FROM task\") double root(); }")
            .edit(
                "src/main/java/example/App.java",
                "todo = CofferTodo.open(AndroidDriver.named(this, \"todo.db\"));",
                """
     dev.coffer.spi.Driver keyed = dev.coffer.sqlcipher.SqlCipherDriver.named(this, "secret.db", getPackageName().getBytes());
     dev.coffer.encryption.Encryption.of(keyed).encrypt();
     CofferTodo.open(keyed).close();
     todo = CofferTodo.open(dev.coffer.androidxsqlite.AndroidxDriver.named(new androidx.sqlite.driver.bundled.BundledSQLiteDriver(), this, "todo.db"));
     """);
    project.write(
        "build.gradle",
        project.read("build.gradle")
            + page.split("```groovy")[1].split("```")[0]
            + """
     coffer { sqlite = 'bundled'; strict = true }
     android.buildTypes.release.minifyEnabled = true
     android.lint.checkReleaseBuilds = false
     """);
    project.builds("assembleRelease");
    assertThat(
            project
                .run(0, "aapt", "list", "build/outputs/apk/release/todo-release-unsigned.apk")
                .lines()
                .toList())
        .containsAtLeast("lib/arm64-v8a/libsqlcipher.so", "lib/arm64-v8a/libsqliteJni.so");
    // SQLCipher's native code finds this class by its name.
    assertThat(
            project
                .read("build/outputs/mapping/release/mapping.txt")
                .contains("-> net.zetetic.database.sqlcipher.SQLiteConnection:"))
        .isTrue();
  }
}
