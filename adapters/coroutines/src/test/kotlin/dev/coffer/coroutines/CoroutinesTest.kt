package dev.coffer.coroutines

import com.google.common.truth.Truth.assertThat
import dev.coffer.CofferException
import dev.coffer.ConstraintException
import dev.coffer.StorageException
import dev.coffer.jdbc.JdbcDriver
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.produceIn
import kotlinx.coroutines.joinAll
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import org.junit.After
import org.junit.Before
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import org.junit.rules.Timeout

class CoroutinesTest {
    @get:Rule val folder = TemporaryFolder()

    @get:Rule val deadlock: Timeout = Timeout.seconds(60)

    private lateinit var db: Library
    private lateinit var books: Books

    private fun driver(name: String = "test.db") = JdbcDriver.file(folder.root.resolve(name))

    @Before
    fun open() {
        db = CofferLibrary.open(driver())
        books = db.books()
    }

    @After
    fun close() = db.close()

    private fun test(body: suspend CoroutineScope.() -> Unit) = runBlocking(block = body)

    private suspend fun add(title: String) = books.add(Book(0, title))

    private inline fun failureOf(work: () -> Unit) = runCatching(work).exceptionOrNull()

    @Test
    fun aCallGivesNullThoughKotlinMarksTheCallItselfNotNull() {
        assertThat(books.later(9).execute()).isNull()
    }

    @Test
    fun aCompanionConvertsACollectionOfAnEnum() {
        val branch = db.branches().insert(Branch(0, setOf(Day.FRIDAY)))
        assertThat(db.branches().all().list()).containsExactly(branch)
    }

    @Test
    fun functionsSuspendAndGiveResultsOrFailures() =
        test {
            assertThat(add("Emma")).isEqualTo(1)
            books.addAll(listOf(Book(0, "Persuasion")))
            assertThat(books.titled(listOf("Persuasion")).map { it.id }).containsExactly(2L)
            assertThat(books.byId(9)).isNull()
            assertThat(failureOf { books.add(Book(1, "Twin")) }).isInstanceOf(ConstraintException::class.java)
            assertThat(db.call { books.count() }.await()).isEqualTo(2)
        }

    @Test
    fun aFlowFollowsCommitsAndEndsWithAFailure() =
        test {
            assertThat(books.live(1).first()).isNull()
            val titles = books.liveTitles().produceIn(this)
            assertThat(titles.receive()).isEmpty()
            books.replaceAll(listOf(Book(0, "a"), Book(0, "b")))
            assertThat(titles.receive()).containsExactly("a", "b")
            titles.cancel()
            db.sql().execute("DROP TABLE book")
            assertThat(failureOf { books.liveTitles().first() }).isInstanceOf(CofferException::class.java)
        }

    @Test
    fun aTransactionHoldsAcrossThreadsAndChildren() =
        test {
            val work: suspend CoroutineScope.() -> Unit = {
                books.insert(Book(0, "blocking"))
                delay(1)
                withContext(Dispatchers.IO) { add("elsewhere") }
                List(20) { launch(Dispatchers.Default) { add("child") } }.joinAll()
                assertThat(withContext(Dispatchers.Default) { books.titles() }).hasSize(22)
            }
            val failure =
                failureOf {
                    db.withTransaction {
                        work()
                        throw ArithmeticException()
                    }
                }
            assertThat(failure).isInstanceOf(ArithmeticException::class.java)
            assertThat(books.count()).isEqualTo(0)
            withContext(Dispatchers.Unconfined) { db.withTransaction(work) }
            assertThat(books.count()).isEqualTo(22)
        }

    @Test
    fun cancellationRollsBackAndSkipsWhatWaits() =
        test {
            val written = CompletableDeferred<Unit>()
            val running =
                launch {
                    db.withTransaction {
                        add("rolled back")
                        written.complete(Unit)
                        awaitCancellation()
                    }
                }
            written.await()
            launch(start = CoroutineStart.UNDISPATCHED) { db.withTransaction { add("never begun") } }.cancelAndJoin()
            launch(start = CoroutineStart.UNDISPATCHED) { add("skipped") }.cancelAndJoin()
            running.cancelAndJoin()
            add("after")
            assertThat(books.titles()).containsExactly("after")
        }

    @Test
    fun anInnerFailureUndoesOnlyItsOwnWork() =
        test {
            db.withTransaction {
                val inside = CompletableDeferred<Unit>()
                launch(Dispatchers.Default) {
                    inside.await()
                    add("sibling")
                }
                failureOf {
                    db.withTransaction {
                        add("inner")
                        inside.complete(Unit)
                        delay(50)
                        throw ArithmeticException()
                    }
                }
                add("outer")
            }
            assertThat(books.titles()).containsExactly("sibling", "outer")
        }

    @Test
    fun aMarkedFunctionIsOneTransaction() =
        test {
            add("kept")
            val twins = listOf(Book(5, "a"), Book(5, "b"))
            assertThat(failureOf { books.replaceAll(twins) }).isInstanceOf(ConstraintException::class.java)
            assertThat(books.replaceAll(twins.take(1))).isEqualTo(1)
        }

    @Test
    fun transactionsOfTwoStoresNest() =
        test {
            CofferLibrary.open(driver("other.db")).use { other ->
                failureOf {
                    db.withTransaction {
                        other.withTransaction { other.books().add(Book(add("first"), "second")) }
                        throw ArithmeticException()
                    }
                }
                assertThat(books.titles() + other.books().titles()).containsExactly("second")
            }
        }

    @Test
    fun whatCannotBeginOrHasEndedIsRefused() =
        test {
            CofferLibrary.builder(driver()).readOnly().open().use { reader ->
                assertThat(failureOf { reader.withTransaction { reader.books().clear() } }).isInstanceOf(StorageException::class.java)
            }
            val leaked = db.withTransaction { coroutineContext.minusKey(Job) }
            assertThat(failureOf { withContext(leaked) { add("late") } }).hasMessageThat().contains("outlived")
            db.close()
            assertThat(failureOf { db.withTransaction { } }).hasMessageThat().contains("closed")
        }
}
