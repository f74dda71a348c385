package dev.coffer.tests.stand;

import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assume.assumeFalse;
import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * File permissions do not bind root. So under root, a test class runs again in a JVM that has given
 * up that privilege.
 */
public final class Unprivileged {
  private Unprivileged() {}

  public static boolean permissionsBind(File folder) throws IOException {
    File probe = File.createTempFile("probe", "", folder);
    return probe.setWritable(false) && !probe.canWrite();
  }

  /** Fails unless the class passes there. Skips the test on a system that has no way to do this. */
  public static void run(Class<?> tests) throws IOException, InterruptedException {
    assumeTrue(new File("/usr/bin/setpriv").canExecute());
    List<String> command =
        new ArrayList<>(
            List.of(
                "setpriv",
                "--bounding-set=-dac_override,-dac_read_search",
                System.getProperty("java.home") + "/bin/java"));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    System.getProperties().stringPropertyNames().stream()
        .filter(name -> name.matches("(coffer|robolectric)\\..*"))
        .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
    command.addAll(
        List.of(
            "-Dcoffer.unprivileged=true",
            "-cp",
            System.getProperty("java.class.path"),
            "org.junit.runner.JUnitCore",
            tests.getName()));
    assertWithMessage("a JVM that is still privileged")
        .that(Boolean.getBoolean("coffer.unprivileged"))
        .isFalse();
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    // A container may not let root give it up.
    assumeFalse(output.startsWith("setpriv:"));
    assertWithMessage(output.replaceAll("(?m)^\\s+at (?!dev).*\\n", ""))
        .that(child.waitFor())
        .isEqualTo(0);
  }
}
