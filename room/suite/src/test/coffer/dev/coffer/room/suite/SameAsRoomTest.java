package dev.coffer.room.suite;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.coffer.room.suite.oncoffer.OnDevice;
import dev.coffer.room.suite.oncoffer.RandomCalls;
import dev.coffer.room.suite.oncoffer.app.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Test;

public class SameAsRoomTest extends OnDevice {
  private List<String> randomCalls(long seed, int count) {
    RandomCalls calls = new RandomCalls(seed, open(builder(Library.class)));
    List<String> lines = Stream.concat(calls.run(count).stream(), calls.dump().stream()).toList();
    closeDatabases();
    return lines;
  }

  private static void assertSame(long seed, List<String> actual, List<String> onRoom) {
    for (int i = 0; i < onRoom.size(); i++) {
      assertWithMessage("seed %s, line %s", seed, i).that(actual.get(i)).isEqualTo(onRoom.get(i));
    }
    assertThat(actual).hasSize(onRoom.size());
  }

  @Test
  public void randomCallsGiveTheSameResultsAndFiles() {
    for (long seed = 0; seed < Long.getLong("coffer.seeds", 10); seed++) {
      assertSame(seed, randomCalls(seed, 400), OnRoom.randomCalls("room.db", seed, 400));
      context.deleteDatabase(FILE);
      context.deleteDatabase("room.db");
    }
  }

  @Test
  public void theLibrariesCanTakeTurnsOnOneFile() {
    for (long seed = 0; seed < 8; seed++) {
      assertSame(
          seed,
          seed % 2 == 0 ? OnRoom.randomCalls(FILE, seed, 100) : randomCalls(seed, 100),
          OnRoom.randomCalls("room.db", seed, 100));
    }
  }

  @Test
  public void eachExportedSchemaSaysWhatRoomsDoes() throws IOException {
    for (String name : List.of("app.Library/1", "notes.Notes3/3")) {
      assertThat(exported("oncoffer." + name)).isEqualTo(exported("onroom." + name));
    }
  }

  private static JsonElement exported(String name) throws IOException {
    Path file =
        Path.of(System.getProperty("suite.schemas"), "dev.coffer.room.suite." + name + ".json");
    return withoutDefaults(JsonParser.parseString(Files.readString(file)));
  }

  /** Room 2.8 leaves out what is false or empty. Coffer writes it, because Room 2.6 needs it. */
  private static JsonElement withoutDefaults(JsonElement element) {
    if (element.isJsonObject()) {
      Map<String, JsonElement> members = element.getAsJsonObject().asMap();
      members.values().removeIf(value -> value.toString().matches("false|\\[]"));
      members.values().forEach(SameAsRoomTest::withoutDefaults);
    } else if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(SameAsRoomTest::withoutDefaults);
    }
    return element;
  }
}
