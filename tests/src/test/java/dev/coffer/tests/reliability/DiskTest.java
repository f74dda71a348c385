package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assume.assumeTrue;

import dev.coffer.tests.stand.Behaviour;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.Before;
import org.junit.Test;

/** A disk that fails a write, a read or a sync, or that loses power. */
public class DiskTest extends Behaviour {
  private ProcessBuilder child(String work) throws IOException, InterruptedException {
    Path source = Path.of(System.getProperty("coffer.root"), "tests/src/test/c/disk.c");
    Child.finish(
        new ProcessBuilder(
                "gcc",
                "-O1",
                "-Wall",
                "-Werror",
                "-shared",
                "-fPIC",
                "-o",
                file("disk.so").getPath(),
                source.toString())
            .redirectErrorStream(true)
            .start());
    Path disk = Files.createDirectories(file(work).toPath()).toRealPath();
    ProcessBuilder child =
        Child.command("128m", DiskChild.class, work, disk.resolve("bank.db").toFile());
    child.command().removeIf(argument -> argument.startsWith("-Djava.io.tmpdir"));
    child.environment().put("LD_PRELOAD", file("disk.so").getPath());
    child.environment().put("COFFER_DISK", disk.toString());
    return child;
  }

  @Before
  public void packABank() {
    // A child is a plain JVM, and bin/tools installs gcc.
    assumeTrue(
        !BACK_END.isAndroid()
            && System.getProperty("os.name").equals("Linux")
            && new File("/usr/bin/gcc").exists());
    try (Bank bank = open(CofferBank::builder)) {
      bank.found(DiskChild.FOUNDED - 1).transfer(new Random(1));
      bank.backupTo(file("packed.db"));
    }
  }

  @Test
  public void aCallThatMeetsAFaultHappensWholeOrThrowsAndTheStoreWorksAgain()
      throws IOException, InterruptedException {
    for (boolean wal : new boolean[] {true, false}) {
      int faults = Integer.parseInt(Child.finish(child("fail-" + wal).start()));
      System.out.println(faults + " faults were injected.");
      assertThat(faults).isGreaterThan(50);
    }
  }

  @Test
  public void aRestoreWithoutWalThatIsKilledAtItsCommitIsUndoneInAMovedFolder()
      throws IOException, InterruptedException {
    for (String place : List.of("k1", "k4")) {
      assertThat(child(place).start().waitFor()).isEqualTo(9);
      Path moved = Files.move(file(place).toPath(), file(place + "-moved").toPath());
      assertThat(transfersIn(moved.resolve("bank.db"))).isEqualTo("" + 2 * DiskChild.FOUNDED);
    }
  }

  @Test
  public void whatHasReturnedOutlastsAPowerLoss() throws IOException, InterruptedException {
    for (boolean wal : new boolean[] {true, false}) {
      Path synced = Files.createDirectories(file("synced-" + wal).toPath());
      ProcessBuilder child = child("work-" + wal);
      child.environment().put("COFFER_SYNCED", synced.toString());
      Child.finish(child.start());
      int losses = replay(synced);
      System.out.println(losses + " power losses were replayed.");
      assertThat(losses).isGreaterThan(30);
    }
  }

  /**
   * Loses power after each line of the log. A file then has what it had at its last sync. The
   * folder has the names of its own last sync, or the latest ones.
   */
  private int replay(Path synced) throws IOException {
    List<String[]> lines =
        Files.readAllLines(synced.resolve("log")).stream().map(line -> line.split(" ")).toList();
    Map<String, Path> contents = new HashMap<>();
    List<String> syncedNames = List.of();
    String[] confirmed = {"confirmed", "-1", "-1"};
    int losses = 0;
    for (int i = 0; i < lines.size(); i++) {
      String[] line = lines.get(i);
      List<String> names = syncedNames;
      String[] next = line;
      if (line[0].equals("confirmed")) {
        confirmed = line;
      } else {
        names = List.of(line).subList(2, line.length);
        next =
            lines.stream()
                .skip(i)
                .filter(each -> each[0].equals("confirmed"))
                .findFirst()
                .orElse(confirmed);
        if (line[0].equals("folder")) {
          syncedNames = names;
        } else {
          contents.put(line[0], synced.resolve(line[1]));
        }
      }
      for (List<String> listing : new LinkedHashSet<>(List.of(syncedNames, names))) {
        Path after = afterLoss(listing, contents);
        String place = "after line " + (i + 1) + ", " + String.join(" ", line);
        assertWithMessage(place)
            .that(transfersIn(after.resolve("bank.db")))
            .isAnyOf(confirmed[1], next[1]);
        assertWithMessage(place)
            .that(transfersIn(after.resolve("bank.db.backup")))
            .isAnyOf(confirmed[2], next[2]);
        losses++;
      }
    }
    return losses;
  }

  private Path afterLoss(List<String> listing, Map<String, Path> contents) throws IOException {
    Path after = folder.newFolder().toPath();
    for (String entry : listing) {
      String[] nameAndInode = entry.split("=");
      Path content = contents.get(nameAndInode[1]);
      // A note names a file of the child's folder.
      if (!nameAndInode[0].endsWith(".note")) {
        Files.write(
            after.resolve(nameAndInode[0]),
            content == null ? new byte[0] : Files.readAllBytes(content));
      }
    }
    return after;
  }

  private String transfersIn(Path file) {
    if (!Files.exists(file)) {
      return "-1";
    }
    try (Bank bank = open(CofferBank.builder(driver(file.toFile())).withoutCommitSync())) {
      bank.audit();
      return String.valueOf(bank.transfers().count());
    }
  }
}
