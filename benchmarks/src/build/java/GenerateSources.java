import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.greenrobot.greendao.generator.DaoGenerator;
import org.greenrobot.greendao.generator.Entity;
import org.greenrobot.greendao.generator.Property;
import org.greenrobot.greendao.generator.Schema;

/** Writes greenDAO's classes, and the 50 entities that each library opens in a cold process. */
final class GenerateSources {
  private static final int TABLES = 50;
  private static final String WIDE = "dev.coffer.benchmarks.wide";

  private GenerateSources() {}

  public static void main(String[] args) throws Exception {
    Path out = Files.createDirectories(Path.of(args[0]));
    new DaoGenerator().generateAll(greenItems(), out.toString());
    Schema green = new Schema(1, WIDE + ".green");
    Path wide = Files.createDirectories(out.resolve(WIDE.replace('.', '/')));
    for (int i = 0; i < TABLES; i++) {
      Entity entity = green.addEntity("G" + i);
      entity.setDbName("t" + i);
      entity.addIdProperty().dbName("id");
      entity.addStringProperty("name");
      entity.addLongProperty("stamp").notNull();
      write(
          wide,
          "T" + i,
          """
    @dev.coffer.annotation.Table @androidx.room.Entity(tableName = "t%1$d")
    public class T%1$d {
      @androidx.room.PrimaryKey @com.j256.ormlite.field.DatabaseField(id = true) public long id;
      @com.j256.ormlite.field.DatabaseField public String name;
      @com.j256.ormlite.field.DatabaseField public long stamp;
    }"""
              .formatted(i));
    }
    new DaoGenerator().generateAll(green, out.toString());
    String all =
        IntStream.range(0, TABLES)
            .mapToObj(i -> "T" + i + ".class")
            .collect(Collectors.joining(", ", "{", "}"));
    write(
        wide,
        "Wide",
        """
    @dev.coffer.annotation.Database(tables = %1$s)
    public interface Wide extends dev.coffer.Store {
      static Class<?>[] tables() { return new Class<?>[] %1$s; }
      dev.coffer.Dao<T0, Long> first();
    }"""
            .formatted(all));
    write(
        wide,
        "RoomWide",
        """
    @androidx.room.Database(entities = %s, version = 1, exportSchema = false)
    public abstract class RoomWide extends androidx.room.RoomDatabase {
      public abstract First first();
      @androidx.room.Dao public interface First {
        @androidx.room.Query("SELECT * FROM t0 WHERE id = :id") T0 find(long id);
      }
    }"""
            .formatted(all));
  }

  private static void write(Path folder, String name, String body) throws Exception {
    Files.writeString(folder.resolve(name + ".java"), "package " + WIDE + ";\n" + body);
  }

  private static Schema greenItems() {
    Schema schema = new Schema(1, "dev.coffer.benchmarks.green");
    Entity item = schema.addEntity("GreenItem");
    item.setDbName("item");
    item.addIdProperty().dbName("id");
    item.addStringProperty("name");
    item.addStringProperty("city");
    item.addByteArrayProperty("payload");
    item.addLongProperty("stamp").notNull();
    item.addIntProperty("size").notNull();
    item.addDoubleProperty("score").notNull();
    item.addBooleanProperty("active").notNull();
    Entity parent = schema.addEntity("GreenParent");
    parent.setDbName("parent");
    parent.addIdProperty().dbName("id");
    parent.addStringProperty("name");
    Entity child = schema.addEntity("GreenChild");
    child.setDbName("child");
    child.addIdProperty().dbName("id");
    Property owner = child.addLongProperty("owner").notNull().index().getProperty();
    child.addStringProperty("name");
    parent.addToMany(child, owner).setName("children");
    return schema;
  }
}
