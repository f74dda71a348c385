package example;

import dev.coffer.jdbc.JdbcDriver;
import java.io.File;
import sdk.CofferEvents;
import sdk.Events;

/** Uses the SDK without the processor: adds one event, and prints them all. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    try (Events events = CofferEvents.open(JdbcDriver.file(new File(args[0])))) {
      Events.Event event = new Events.Event();
      event.level = Events.Level.ERROR;
      event.message = args[1];
      events.log().insert(event);
      System.out.println(events.log().at(events.log().get(1L).level));
    }
  }
}
