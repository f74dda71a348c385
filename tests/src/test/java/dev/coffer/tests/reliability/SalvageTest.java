package dev.coffer.tests.reliability;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeFalse;

import com.google.common.collect.Range;
import dev.coffer.CorruptException;
import dev.coffer.Dao;
import dev.coffer.MigrationException;
import dev.coffer.StorageException;
import dev.coffer.Store;
import dev.coffer.StoreBuilder;
import dev.coffer.StoreListener;
import dev.coffer.annotation.Database;
import dev.coffer.annotation.Id;
import dev.coffer.annotation.Index;
import dev.coffer.annotation.References;
import dev.coffer.annotation.Table;
import dev.coffer.salvage.Salvage;
import dev.coffer.salvage.SalvageReport;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.stand.Behaviour;
import dev.coffer.tests.stand.Trials;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.Test;

/** Rows out of a damaged file. Two of its tables have the same form, and must not be mixed up. */
public class SalvageTest extends Behaviour {
  @Table
  record Message(long id, @Index String text, long sent) {}

  @Table
  record Outgoing(long id, String text, long sent) {}

  @Table
  record Photo(long id, @References(Message.class) long message, byte[] data, double ratio) {}

  @Table(withoutRowid = true)
  record Setting(int weight, @Id String name) {}

  @Database(tables = {Message.class, Outgoing.class, Photo.class, Setting.class})
  interface Chat extends Store {
    Dao<Message, Long> messages();

    Dao<Outgoing, Long> outgoing();

    Dao<Photo, Long> photos();

    Dao<Setting, String> settings();
  }

  private static final List<String> TABLES = List.of("message", "outgoing", "photo", "setting");

  private final Map<String, List<String>> original = new HashMap<>();
  private final Map<String, Integer> roots = new HashMap<>();
  private byte[] sound;
  private int pageSize;
  private int stores;

  private static Message message(long id) {
    return new Message(id, "é message " + id + " " + "x".repeat(70), -id << 30);
  }

  private static void fill(Chat chat, int messages) {
    Random random = new Random(1);
    chat.outgoing()
        .insertAll(
            LongStream.rangeClosed(1, 300)
                .mapToObj(id -> new Outgoing(id, "out " + id, id))
                .toList());
    chat.settings()
        .insertAll(
            IntStream.range(0, 600).mapToObj(i -> new Setting(i, "setting number " + i)).toList());
    chat.messages()
        .insertAll(LongStream.rangeClosed(1, messages).mapToObj(SalvageTest::message).toList());
    for (int id = 1; id <= 3; id++) {
      byte[] data = new byte[9000];
      random.nextBytes(data);
      chat.photos().insert(new Photo(id, id, id == 3 ? new byte[9000] : data, id / 7.0));
    }
  }

  private void prepare(int messages, Consumer<Chat> then) throws IOException {
    try (Chat chat = open(CofferChat::builder)) {
      fill(chat, messages);
      then.accept(chat);
      pageSize =
          Integer.parseInt(chat.sql().query("PRAGMA page_size", row -> "" + row.get(0)).get(0));
      for (String table : TABLES) {
        original.put(table, rows(chat, "SELECT * FROM " + table));
        roots.put(
            table,
            Integer.valueOf(
                rows(chat, "SELECT rootpage FROM sqlite_master WHERE name = ?", table).get(0)));
      }
    }
    sound = Files.readAllBytes(file().toPath());
  }

  private byte[] withoutPages(int... numbers) {
    byte[] bytes = sound.clone();
    IntStream.of(numbers)
        .forEach(page -> Arrays.fill(bytes, (page - 1) * pageSize, page * pageSize, (byte) 0));
    return bytes;
  }

  /** A root may still hold what it had as a leaf, and an index has a copy. */
  private byte[] withoutPagesOf(String text) throws IOException {
    return withoutPages(
        Pattern.compile(text)
            .matcher(BACK_END.contentOf(file()))
            .results()
            .mapToInt(found -> found.start() / pageSize + 1)
            .filter(page -> !roots.containsValue(page))
            .toArray());
  }

  private Chat fresh() {
    return open(CofferChat.builder(driver(file("fresh" + ++stores + ".db"))).withoutCommitSync());
  }

  /**
   * Returns how many rows are lost, having checked that none is made up and the file is unchanged.
   */
  private int lostIn(byte[] damaged) throws IOException {
    Path file = Files.write(file("damaged.db").toPath(), damaged);
    try (Chat chat = fresh()) {
      SalvageReport report = Salvage.into(chat, file.toFile());
      assertThat(Arrays.equals(Files.readAllBytes(file), damaged)).isTrue();
      assertThat(rows(chat, "PRAGMA foreign_key_check")).isEmpty();
      int lost = 0;
      for (String table : TABLES) {
        List<String> found = rows(chat, "SELECT * FROM " + table);
        assertWithMessage("%s after %s", table, report)
            .that(Set.copyOf(original.get(table)).containsAll(found))
            .isTrue();
        assertThat(report.table(table).recovered()).isEqualTo(found.size());
        lost += original.get(table).size() - found.size();
      }
      return lost;
    }
  }

  private static void onlyPlain() {
    // An encrypted file gives only what SQL can reach.
    assumeFalse(BACK_END.isEncrypted());
  }

  @Test
  public void aLostPageCostsItsOwnRowsAlone() throws IOException {
    prepare(3000, chat -> {});
    int perPage = pageSize / 90;
    assertThat(lostIn(sound)).isEqualTo(0);
    assertThat(lostIn(withoutPagesOf("out 150"))).isIn(Range.closed(1, 299));
    int[] ten =
        IntStream.range(0, 10).map(i -> sound.length / pageSize * (30 + 5 * i) / 100).toArray();
    assertThat(lostIn(withoutPages(ten))).isIn(Range.closed(1, 10 * perPage));
  }

  @Test
  public void aLostRootHeaderOrFirstPageCostsNoRow() throws IOException {
    onlyPlain();
    prepare(3000, chat -> {});
    byte[] headless = sound.clone();
    Arrays.fill(headless, 0, 100, (byte) 0x55);

    assertThat(lostIn(headless)).isEqualTo(0);
    assertThat(lostIn(withoutPages(1))).isEqualTo(0);
    assertThat(lostIn(withoutPages(roots.get("message")))).isEqualTo(0);
    assertThat(lostIn(withoutPages(1, roots.get("outgoing")))).isEqualTo(0);
    // Such a table has rows in its inner pages too.
    assertThat(lostIn(withoutPages(roots.get("setting")))).isLessThan(25);
  }

  @Test
  public void tablesAreToldApartAfterAVacuumHasMovedThem() throws IOException {
    onlyPlain();
    prepare(500, chat -> chat.sql().execute("VACUUM"));
    assertThat(lostIn(withoutPages(1))).isEqualTo(0);
  }

  @Test
  public void rowsThatWouldSuitTwoTablesGoToNeither() throws IOException {
    onlyPlain();
    prepare(500, chat -> {});
    Files.write(
        file("both.db").toPath(), withoutPages(roots.get("message"), roots.get("outgoing")));
    Chat chat = fresh();

    assertThat(Salvage.into(chat, file("both.db")).unplaced()).isEqualTo(800);
    assertThat(rows(chat, "SELECT row_values FROM coffer_unfit_unplaced WHERE row_key = 7"))
        .contains("'NULL, 'out 7', 7'");
  }

  @Test
  public void aFileThatIsCutOffGivesWhatIsLeft() throws IOException {
    onlyPlain();
    prepare(3000, chat -> {});
    assertThat(lostIn(Arrays.copyOf(sound, sound.length - pageSize))).isAtMost(1);
    assertThat(lostIn(Arrays.copyOf(sound, sound.length * 9 / 10 + 77))).isAtMost(400);
  }

  @Test
  public void deletedRowsStayDeleted() throws IOException {
    onlyPlain();
    prepare(
        3000,
        chat -> {
          chat.sql().execute("PRAGMA secure_delete = OFF");
          chat.messages().where(MessageTable.ID.gt(1000L)).delete();
        });
    assertThat(lostIn(withoutPages(roots.get("message")))).isEqualTo(0);
    assertThat(lostIn(withoutPages(1, roots.get("message")))).isEqualTo(0);
  }

  @Test
  public void aRowWhoseLastOverflowPageIsLostIsNotMadeUp() throws IOException {
    prepare(
        10, chat -> chat.outgoing().insert(new Outgoing(301, "y".repeat(3 * 4096) + "the end", 0)));
    assertThat(lostIn(withoutPagesOf("the end"))).isEqualTo(1);
  }

  @Test
  public void theLogCountsAsFarAsItIsCommitted() throws IOException {
    // Robolectric's legacy mode keeps a journal in memory.
    for (boolean wal : BACK_END.isOldAndroid() ? List.of(true) : List.of(true, false)) {
      File live = file(wal + ".db");
      StoreBuilder<Chat> builder = CofferChat.builder(driver(live));
      Chat chat = open(wal ? builder : builder.withoutWal());
      fill(chat, 500);
      chat.sql().execute("PRAGMA cache_size = 1");
      assertThrows(
          CancellationException.class,
          () ->
              chat.transaction(
                  () -> {
                    chat.sql().execute("UPDATE message SET sent = 0");
                    Stream.of("", wal ? "-wal" : "-journal")
                        .forEach(part -> copy(live + part, live + ".copy" + part));
                    throw new CancellationException();
                  }));

      Chat fresh = fresh();
      Salvage.into(fresh, new File(live + ".copy"));
      assertThat(fresh.messages().all().list()).isEqualTo(chat.messages().all().list());
    }
  }

  private static void copy(String from, String to) {
    try {
      Files.copy(Path.of(from), Path.of(to));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  public void theStoresOwnRowsStayAndWhatBreaksARuleIsSetAside() throws IOException {
    prepare(10, chat -> {});
    Chat chat = fresh();
    chat.messages().insertAll(List.of(message(1), new Message(2, "since", 0)));
    List<Long> progress = new ArrayList<>();
    SalvageReport report = Salvage.into(chat, file(), (done, total) -> progress.add(total - done));

    assertThat(report.table("message").toString())
        .isEqualTo("message: 9 recovered, 1 set aside in coffer_unfit_message");
    assertThat(chat.messages().get(2L).text()).isEqualTo("since");
    assertThat(rows(chat, "SELECT message FROM coffer_unfit_photo")).containsExactly("2");
    assertThat(progress.get(progress.size() - 1)).isEqualTo(0);
    assertThat(Salvage.into(chat, file()).table("outgoing").recovered()).isEqualTo(300);
    assertThat(chat.outgoing().count()).isEqualTo(300);
  }

  @Test
  public void anOrphanIsSetAside() throws IOException {
    prepare(500, chat -> {});
    Files.write(file().toPath(), withoutPagesOf("message 1 x"));

    SalvageReport.Table photos = Salvage.into(fresh(), file()).table("photo");
    assertThat(List.of(photos.recovered(), photos.setAside())).containsExactly(0L, 3L).inOrder();
  }

  @Test
  public void rowsOfAnOlderVersionAreMigratedAfterDamageThatShowsLate() throws IOException {
    Bank bank = open(CofferBank::builder).found(500);
    bank.transfers().update(new Bank.Transfer(7, 1, 5, "seven"));
    File damaged = Salvage.moveAside(bank);
    if (!BACK_END.isEncrypted()) {
      try (RandomAccessFile raw = new RandomAccessFile(damaged, "rw")) {
        raw.write(new byte[1024]);
      }
    }

    Bank.Later later = open(CofferLater::builder);
    assertThat(Salvage.damagedFiles(later)).containsExactly(damaged);
    Salvage.into(later, damaged);
    assertThat(rows(later, "SELECT count(*), sum(cents) FROM entry")).containsExactly("500|500");
  }

  @Test
  public void aFileThatIsOpenIsRefused() {
    Chat chat = open(CofferChat::builder);
    assertThat(refusal(StorageException.class, () -> Salvage.into(chat, file())))
        .contains("while it is open");
  }

  @Test(timeout = 3_600_000)
  public void noDamageMakesItHangOrThrowAnythingButCoffersExceptions() throws IOException {
    onlyPlain();
    prepare(200, chat -> {});
    int trials = Trials.count(BACK_END == BackEnd.JDBC ? 150 : 15, 20_000);
    int refused = 0;
    // These damage the record of the layout, and a name in a table of Coffer's own.
    for (int seed :
        IntStream.concat(IntStream.of(828, 5157, 10_246), IntStream.range(0, trials - 3))
            .toArray()) {
      Files.write(file("fuzzed.db").toPath(), damage(new Random(seed * 0x9E3779B97F4A7C15L)));
      try (Chat chat = open(CofferChat.builder(BACK_END.inMemory()))) {
        Salvage.into(chat, file("fuzzed.db"));
        Stream.of(chat.messages(), chat.outgoing(), chat.photos(), chat.settings())
            .forEach(dao -> dao.all().list());
      } catch (MigrationException | CorruptException e) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
      statements.clear();
    }
    System.out.println(refused + " of " + trials + " damaged files were refused.");
    assertThat(refused).isAtMost(trials / 10);
  }

  /** The starts of pages, where the numbers are that a reader follows, get half of the damage. */
  private byte[] damage(Random random) {
    byte[] bytes = sound.clone();
    int pages = bytes.length / pageSize;
    for (int left = 1 + random.nextInt(1 << random.nextInt(8)); left > 0; left--) {
      int page = random.nextInt(pages) * pageSize;
      int at = page + random.nextInt(random.nextBoolean() ? pageSize : page == 0 ? 120 : 20);
      switch (random.nextInt(12)) {
        case 0 -> System.arraycopy(sound, random.nextInt(pages) * pageSize, bytes, page, pageSize);
        case 1 ->
            Arrays.fill(
                bytes,
                at,
                Math.min(bytes.length, at + random.nextInt(2 * pageSize)),
                (byte) -random.nextInt(2));
        case 2, 3 -> bytes[at] = (byte) random.nextInt(pages);
        default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      }
    }
    return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  @Test
  public void whatTheUserMadeOfASeededRowReplacesTheNewSeed() throws IOException {
    prepare(10, chat -> {});
    StoreListener<Chat> seeding =
        new StoreListener<>() {
          @Override
          public void onCreate(Chat chat) {
            chat.messages().insert(new Message(1, "welcome", 0));
          }
        };
    Chat chat = open(CofferChat.builder(driver(file("seeded.db"))).listener(seeding));
    Salvage.into(chat, file());

    assertThat(chat.messages().get(1L)).isEqualTo(message(1));
    assertThat(chat.photos().count()).isEqualTo(3);
  }

  @Test
  public void aRollbackOutlastsTheSalvageOfItsFile() {
    try (Bank.Later later = open(CofferLater::builder)) {
      later.sql().execute("INSERT INTO entry (payer, cents) VALUES (1, 5999)");
    }
    try (Bank older = open(CofferBank.builder(driver(file("new.db"))))) {
      Salvage.into(older, file());
      assertThat(older.transfers().get(1L).amount()).isEqualTo(59);
    }

    assertThat(rows(open(CofferLater.builder(driver(file("new.db")))), "SELECT cents FROM entry"))
        .containsExactly("5999");
  }

  @Test
  public void aChangedByteInTheHeaderOrInAStatementCostsNoRow() throws IOException {
    onlyPlain();
    prepare(500, chat -> {});
    int statement = BACK_END.contentOf(file()).indexOf("CREATE TABLE \"outgoing\"");
    // The bytes that each page reserves, the encoding, and the version.
    for (int at : new int[] {20, 59, 63, statement + 2}) {
      byte[] changed = sound.clone();
      changed[at] ^= 2;
      assertWithMessage("byte %s", at).that(lostIn(changed)).isEqualTo(0);
    }
  }
}
