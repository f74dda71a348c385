package dev.coffer.benchmarks.jvm;

import static java.util.Objects.requireNonNull;

import com.j256.ormlite.jdbc.JdbcConnectionSource;
import dev.coffer.benchmarks.wide.CofferWide;
import dev.coffer.benchmarks.wide.T0;
import dev.coffer.benchmarks.wide.Wide;
import dev.coffer.benchmarks.work.BareFile;
import dev.coffer.benchmarks.work.ColdOpen;
import dev.coffer.benchmarks.work.FirstCalls;
import dev.coffer.benchmarks.work.Options;
import dev.coffer.benchmarks.work.OrmLite;
import dev.coffer.benchmarks.work.Work;
import dev.coffer.jdbc.JdbcDriver;
import java.io.File;
import java.sql.SQLException;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.reflect.FieldMapper;
import org.jspecify.annotations.Nullable;

/** One cold opening, by the contender that the argument names. */
public final class JvmCold {
  public static final List<String> CONTENDERS = List.of(Work.Names.COFFER, "Jdbi", "ORMLite");

  private JvmCold() {}

  public static void main(String[] args) throws Exception {
    Options options = Options.inherited();
    BareFile.execute(new File(options.folder(), "warm"), "SELECT 1");
    if (args.length > 1) {
      FirstCalls.run(
          options, JvmBench.PLATFORM, args[0], requireNonNull(JvmBench.CONTENDERS.get(args[0])));
      return;
    }
    ColdOpen open =
        args[0].equals("Jdbi")
            ? JvmCold::jdbi
            : args[0].equals("ORMLite") ? JvmCold::ormLite : JvmCold::coffer;
    open.run(options, JvmBench.PLATFORM, args[0]);
  }

  private static @Nullable String coffer(File file, boolean create, List<AutoCloseable> opened) {
    Wide store = CofferWide.builder(JdbcDriver.file(file)).withoutCommitSync().open();
    opened.add(store);
    return create ? null : store.first().get(1L).name;
  }

  private static @Nullable String jdbi(File file, boolean create, List<AutoCloseable> opened) {
    Handle handle = JdbiContender.open(file);
    opened.add(handle);
    for (int i = 0; create && i < Wide.tables().length; i++) {
      handle.execute("CREATE TABLE t" + i + " (id INTEGER PRIMARY KEY, name TEXT, stamp INTEGER)");
    }
    return create
        ? null
        : handle
            .createQuery("SELECT * FROM t0 WHERE id = ?")
            .bind(0, 1)
            .map(FieldMapper.of(T0.class))
            .one()
            .name;
  }

  private static @Nullable String ormLite(File file, boolean create, List<AutoCloseable> opened)
      throws SQLException {
    JdbcConnectionSource source = JvmBench.ormLite(file);
    opened.add(source);
    return OrmLite.cold(source, create);
  }
}
