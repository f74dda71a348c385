package dev.coffer.coroutines

import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.Dispatchers
import java.util.concurrent.locks.ReentrantLock
import kotlin.concurrent.withLock
import kotlin.coroutines.AbstractCoroutineContextElement
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext

/** Marks a coroutine as being inside a transaction. Unlike the dispatcher, it outlasts a `withContext`. */
internal class OpenTransaction(
    val thread: TransactionThread,
) : AbstractCoroutineContextElement(OpenTransaction) {
    companion object Key : CoroutineContext.Key<OpenTransaction>
}

/**
 * Runs coroutines on the thread that holds a transaction. A nested transaction has a queue of its
 * own, so that the outer one's other coroutines wait, and are not rolled back with it.
 */
internal class TransactionThread : CoroutineDispatcher() {
    private val lock = ReentrantLock()
    private val changed = lock.newCondition()
    private val tasks = ArrayDeque<Runnable>()

    /** Null until the transaction is told how to end. */
    @Volatile private var commits: Boolean? = null

    override fun dispatch(
        context: CoroutineContext,
        block: Runnable,
    ) {
        lock.withLock {
            if (commits == null) {
                tasks.addLast(block)
                changed.signal()
                return
            }
        }
        // A coroutine that has outlived the transaction must still be able to end.
        Dispatchers.IO.dispatch(context, block)
    }

    fun checkOpen() = check(commits == null) { "This coroutine has outlived its transaction. Start it as a child of withTransaction." }

    fun finish(commit: Boolean) {
        val left =
            lock.withLock {
                commits = commit
                changed.signal()
                tasks.toList().also { tasks.clear() }
            }
        left.forEach { dispatch(EmptyCoroutineContext, it) }
    }

    /** Runs tasks until [finish], and then throws if the transaction is to roll back. */
    fun serve() {
        generateSequence(::nextTask).forEach(Runnable::run)
        if (commits != true) throw CancellationException("The transaction's block did not finish.")
    }

    private fun nextTask(): Runnable? =
        lock.withLock {
            while (tasks.isEmpty() && commits == null) changed.awaitUninterruptibly()
            tasks.removeFirstOrNull()
        }
}
