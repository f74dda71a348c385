package sdk;

import dev.coffer.Dao;
import dev.coffer.Store;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Query;
import dev.coffer.annotation.Table;
import java.util.List;

/** What an SDK would ship, compiled as Java 8. */
@Database(tables = Events.Event.class, minSdk = 21)
public interface Events extends Store {
  enum Level {
    INFO,
    ERROR
  }

  @Table
  class Event {
    public long id;
    public Level level;
    public String message;
  }

  interface Log extends Dao<Event, Long> {
    @Query("SELECT message FROM event WHERE level = :level")
    List<String> at(Level level);
  }

  Log log();
}
