package dev.coffer.samples.shop;

import dev.coffer.CofferException;
import dev.coffer.MigrationException;
import dev.coffer.jdbc.JdbcDriver;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Creates a shop, fills it with made-up stock or from a Chinook file, and reports on it. */
public final class Demo {
  private Demo() {}

  public static void main(String[] args) throws IOException {
    System.exit(run(args, System.out, System.err));
  }

  /** Returns the exit code. */
  public static int run(String[] args, PrintStream out, PrintStream err) throws IOException {
    if (args.length > 1 || (args.length == 1 && args[0].startsWith("-"))) {
      err.println("Usage: bin/demo [CHINOOK.sqlite]");
      return 2;
    }
    Path file = Files.createTempFile("music-shop", ".db");
    try (MusicShop shop = CofferMusicShop.open(JdbcDriver.file(file))) {
      if (args.length == 0) {
        Stock.fill(shop);
      } else {
        try (MusicShop original =
            CofferMusicShop.builder(JdbcDriver.file(new File(args[0]))).readOnly().open()) {
          shop.copyFrom(original);
        }
      }
      new Report(shop, out).print();
      return 0;
    } catch (MigrationException e) {
      err.println(args[0] + " is not a Chinook database. " + e.problem());
      return 1;
    } catch (CofferException e) {
      err.println(e.getMessage());
      return 1;
    } finally {
      Files.delete(file);
    }
  }
}
