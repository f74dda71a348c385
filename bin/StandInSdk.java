import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * {@code StandInSdk ANDROID_ALL_JAR FOLDER} makes a folder that the Android Gradle plugin takes for
 * an SDK, where a real one is out of reach. Android's classes come from Robolectric's jar, Java's
 * from this JDK, and the tools from /usr/bin. It says nothing about API levels.
 */
public final class StandInSdk {
  private static final List<String> REAL_TOOLS = List.of("aapt", "aapt2", "dexdump", "zipalign");

  /** The plugin looks for these, and never runs them for an app in Java or Kotlin. */
  private static final String EMPTY_TOOLS =
      "aidl split-select llvm-rs-cc bcc_compat lld lld-bin/lld renderscript/include/empty renderscript/clang-include/empty aarch64-linux-android-ld arm-linux-androideabi-ld i686-linux-android-ld x86_64-linux-android-ld mipsel-linux-android-ld";

  private StandInSdk() {}

  /** Makes the folder. */
  public static void main(String[] args) throws IOException {
    Path sdk = Path.of(args[1]);
    Path platform = sdk.resolve("platforms/android-35");
    Map<String, byte[]> entries = new TreeMap<>();
    FileSystem jdk = FileSystems.getFileSystem(URI.create("jrt:/"));
    for (String module : List.of("base", "logging", "prefs", "sql", "xml")) {
      collect(
          jdk.getPath("/modules/java." + module),
          name ->
              name.matches("(javax?|org)/.*\\.class")
                  && !name.matches("java/lang/invoke/.*(\\$Holder|Species_).*"),
          entries);
    }
    zip(platform.resolve("core-for-system-modules.jar"), entries);
    try (FileSystem android = FileSystems.newFileSystem(Path.of(args[0]))) {
      collect(
          android.getPath("/"),
          name ->
              name.matches(
                  "(android|dalvik|org/json|org/xmlpull)/.*\\.class|resources\\.arsc|AndroidManifest\\.xml"),
          entries);
      Files.copy(android.getPath("/build.prop"), platform.resolve("build.prop"));
    }
    entries.replaceAll((name, bytes) -> name.endsWith(".class") ? withoutCode(bytes) : bytes);
    zip(platform.resolve("android.jar"), entries);
    write(
        platform.resolve("source.properties"),
        "Pkg.Revision=1\nPlatform.Version=15\nAndroidVersion.ApiLevel=35\nAndroidVersion.IsBaseSdk=true\nLayoutlib.Api=15\n");
    write(platform.resolve("framework.aidl"), "");
    Files.createDirectories(platform.resolve("data"));

    Path tools = sdk.resolve("build-tools/36.0.0");
    for (Path folder : List.of(tools, sdk.resolve("platform-tools"))) {
      write(folder.resolve("source.properties"), "Pkg.Revision=36.0.0\n");
    }
    for (String tool : REAL_TOOLS) {
      Files.createSymbolicLink(tools.resolve(tool), Path.of("/usr/bin", tool));
    }
    for (String tool : EMPTY_TOOLS.split(" ")) {
      write(tools.resolve(tool), "");
    }
    zip(tools.resolve("core-lambda-stubs.jar"), Map.of());
  }

  private static void collect(Path root, Predicate<String> wanted, Map<String, byte[]> entries)
      throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        String name = root.relativize(file).toString();
        if (wanted.test(name)) {
          entries.put(name, Files.readAllBytes(file));
        }
      }
    }
  }

  /** Leaves what a program may call, with bodies that throw, as in a real android.jar. */
  private static byte[] withoutCode(byte[] original) {
    ClassWriter stub = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor filter =
        new ClassVisitor(Opcodes.ASM9, stub) {
          @Override
          public FieldVisitor visitField(
              int access, String name, String type, String generic, Object value) {
            if (isApi(access, type + generic)) {
              super.visitField(access, name, type, generic, value);
            }
            return null;
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String generic, String[] thrown) {
            MethodVisitor method =
                isApi(access, type + generic)
                    ? super.visitMethod(access, name, type, generic, thrown)
                    : null;
            if (method != null && (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) == 0) {
              method.visitInsn(Opcodes.ACONST_NULL);
              method.visitInsn(Opcodes.ATHROW);
              method.visitMaxs(0, 0);
              return null;
            }
            // Only an annotation's own methods have something more to tell: their defaults.
            return (access & Opcodes.ACC_ABSTRACT) != 0 && type.startsWith("()") ? method : null;
          }
        };
    new ClassReader(original).accept(filter, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    return stub.toByteArray();
  }

  private static boolean isApi(int access, String types) {
    return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
        && Stream.of("Lcom/android/", "Ljdk/", "Llibcore/", "Lsun/").noneMatch(types::contains);
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private static void zip(Path file, Map<String, byte[]> entries) throws IOException {
    Files.createDirectories(file.getParent());
    try (ZipOutputStream out =
        new ZipOutputStream(new java.io.BufferedOutputStream(Files.newOutputStream(file)))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
  }
}
