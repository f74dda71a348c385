package dev.coffer.tests;

import dev.coffer.tests.dao.ConstraintTest;
import dev.coffer.tests.dao.CrudTest;
import dev.coffer.tests.dao.FastPathTest;
import dev.coffer.tests.dao.InsertAllTest;
import dev.coffer.tests.dao.KeyTest;
import dev.coffer.tests.dao.RawSqlTest;
import dev.coffer.tests.declared.AdapterTest;
import dev.coffer.tests.declared.CallTest;
import dev.coffer.tests.declared.LiveTest;
import dev.coffer.tests.files.BackupTest;
import dev.coffer.tests.files.ConnectHookTest;
import dev.coffer.tests.files.DamagedBackupTest;
import dev.coffer.tests.files.EncryptionTest;
import dev.coffer.tests.files.HandMadeTablesTest;
import dev.coffer.tests.files.LeftoversTest;
import dev.coffer.tests.files.OpenFileTest;
import dev.coffer.tests.files.OpenTest;
import dev.coffer.tests.files.OtherDriversTest;
import dev.coffer.tests.files.PlainAndroidTest;
import dev.coffer.tests.files.PlaintextTest;
import dev.coffer.tests.files.SharedDatabaseTest;
import dev.coffer.tests.files.UserStoresTest;
import dev.coffer.tests.mapping.ValuesTest;
import dev.coffer.tests.migration.EditTest;
import dev.coffer.tests.migration.RebuildTest;
import dev.coffer.tests.migration.RenameTest;
import dev.coffer.tests.query.BuilderTest;
import dev.coffer.tests.query.ComputedValueTest;
import dev.coffer.tests.query.LargeResultTest;
import dev.coffer.tests.query.SearchTest;
import dev.coffer.tests.release.FormatTest;
import dev.coffer.tests.release.ManualTest;
import dev.coffer.tests.reliability.ProcessTest;
import dev.coffer.tests.reliability.SalvageTest;
import dev.coffer.tests.reliability.StorageTest;
import dev.coffer.tests.reliability.TurnsTest;
import dev.coffer.tests.stand.BackEnd;
import dev.coffer.tests.text.MatchingTest;
import dev.coffer.tests.threads.MainThreadTest;
import dev.coffer.tests.threads.TransactionTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.runner.Request;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runners.Suite;
import org.junit.runners.model.InitializationError;

/**
 * The tests of what differs on a back end. {@code bin/test} runs the whole suite on four back ends,
 * and these tests on the others. A test that all of those four skip belongs here.
 */
@RunWith(Differences.OnThisBackEnd.class)
public final class Differences {
  /** What each driver does in its own way: values, keys, errors, transactions, hooks and files. */
  private static final List<Request> DRIVER =
      classes(
          CrudTest.class,
          KeyTest.class,
          RawSqlTest.class,
          ValuesTest.class,
          ConstraintTest.class,
          StorageTest.class,
          TransactionTest.class,
          MainThreadTest.class,
          LiveTest.class,
          ConnectHookTest.class,
          OpenTest.class,
          OpenFileTest.class,
          BackupTest.class,
          DamagedBackupTest.class,
          LeftoversTest.class,
          TurnsTest.class,
          SalvageTest.class,
          FormatTest.class);

  /** What depends on SQLite's version and build: its dialect, its limits and its modules. */
  private static final List<Request> SQLITE =
      classes(
          BuilderTest.class,
          ComputedValueTest.class,
          InsertAllTest.class,
          MatchingTest.class,
          SearchTest.class,
          HandMadeTablesTest.class,
          EditTest.class,
          RebuildTest.class,
          RenameTest.class);

  /** The ways to read a large result, and to write many rows. */
  private static final List<Request> BULK = classes(LargeResultTest.class, FastPathTest.class);

  /** What uses more of Android than its SQLite. */
  private static final List<Request> FRAMEWORK =
      classes(
          PlainAndroidTest.class,
          SharedDatabaseTest.class,
          OtherDriversTest.class,
          AdapterTest.class,
          CallTest.class);

  private static final List<Request> ENCRYPTION =
      classes(EncryptionTest.class, PlaintextTest.class, UserStoresTest.class);

  /** The rest of that class is slow on an encrypted file, and says nothing of keys. */
  private static final List<Request> KEYS_ACROSS_PROCESSES =
      methods(
          ProcessTest.class,
          "aKillWhileTheKeyChangesLeavesAFileWithOneOfTheTwo",
          "aWrongOrMissingKeyAfterACrashLeavesTheRecoveryToTheRightOne",
          "aKeyIsNotChangedUnderAnotherProcess");

  private static List<List<Request>> on(BackEnd backEnd) {
    return switch (backEnd) {
      case CIPHER -> List.of(DRIVER, SQLITE, ENCRYPTION, KEYS_ACROSS_PROCESSES);
      case SQLCIPHER ->
          List.of(
              DRIVER, SQLITE, BULK, ENCRYPTION, KEYS_ACROSS_PROCESSES, classes(ManualTest.class));
      case BUNDLED -> List.of(DRIVER, SQLITE, BULK, classes(OtherDriversTest.class));
      case ANDROID_37, ANDROID_36, ANDROID_24 -> List.of(DRIVER, SQLITE, BULK, FRAMEWORK);
      // Under Robolectric, 34 has the SQLite of 28, and 21 that of 24.
      case ANDROID_34, ANDROID_21 -> List.of(DRIVER, BULK, FRAMEWORK);
      case JDBC, JDBC_OLD, ANDROID_35, ANDROID_28 ->
          throw new IllegalArgumentException("The whole suite runs on " + backEnd + ".");
    };
  }

  private static List<Request> classes(Class<?>... types) {
    return Stream.of(types).map(Request::aClass).toList();
  }

  /** JUnit reports a name that the class lacks as a failure. */
  private static List<Request> methods(Class<?> type, String... names) {
    return Stream.of(names).map(name -> Request.method(type, name)).toList();
  }

  private Differences() {}

  /** Runs the choice for the current back end. */
  public static final class OnThisBackEnd extends Suite {
    public OnThisBackEnd(Class<?> type) throws InitializationError {
      super(type, runners());
    }

    private static List<Runner> runners() {
      return on(BackEnd.CURRENT).stream().flatMap(List::stream).map(Request::getRunner).toList();
    }
  }
}
