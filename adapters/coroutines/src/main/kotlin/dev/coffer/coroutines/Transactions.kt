package dev.coffer.coroutines

import dev.coffer.Callback
import dev.coffer.Store
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.NonCancellable
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.withContext
import kotlin.coroutines.EmptyCoroutineContext

/**
 * Runs [block] in a transaction, which commits once it and its children have finished. It rolls
 * back if one of them fails, or if the coroutine is cancelled. Transactions nest, and the
 * outer one's other coroutines wait while an inner one runs.
 *
 * ```
 * db.withTransaction {
 *     val id = db.authors().add(author)
 *     withContext(Dispatchers.Default) { db.books().add(parse(text, id)) }
 * }
 * ```
 *
 * A SQLite transaction belongs to one thread, and the block starts on that one. Suspending DAO
 * functions and [await] go back to it from any dispatcher. A blocking DAO method does not, so call
 * one only where the block has not changed its dispatcher.
 */
public suspend fun <R> Store.withTransaction(block: suspend CoroutineScope.() -> R): R =
    // The caller's dispatcher may be an outer transaction, which stands still while this one runs.
    withContext(Dispatchers.Unconfined) { transact(block) }

private suspend fun <R> Store.transact(block: suspend CoroutineScope.() -> R): R {
    val thread = TransactionThread()
    val began = CompletableDeferred<Unit>()
    val ended = CompletableDeferred<Throwable?>()
    start(currentCoroutineContext()[OpenTransaction]?.thread, onEnd = { failure ->
        if (failure != null) began.completeExceptionally(failure)
        ended.complete(failure)
    }) {
        began.complete(Unit)
        thread.serve()
    }
    val result =
        try {
            began.await()
            withContext(thread + OpenTransaction(thread), block)
        } catch (failure: Throwable) {
            thread.finish(commit = false)
            // One that has yet to begin will roll back by itself, with nothing in it.
            if (began.isCompleted) withContext(NonCancellable) { ended.await() }
            throw failure
        }
    thread.finish(commit = true)
    withContext(NonCancellable) { ended.await() }?.let { throw it }
    return result
}

/** Runs [work] in a transaction: on the thread of an [outer] one, or else in its turn among the writes. */
private fun Store.start(
    outer: TransactionThread?,
    onEnd: (Throwable?) -> Unit,
    work: () -> Unit,
) {
    if (outer != null) {
        outer.dispatch(EmptyCoroutineContext) {
            val outcome =
                runCatching {
                    outer.checkOpen()
                    transaction(work)
                }
            onEnd(outcome.exceptionOrNull())
        }
        return
    }
    call { transaction(work) }.inBackground().enqueue(
        object : Callback<Unit> {
            override fun onResponse(value: Unit) = onEnd(null)

            override fun onFailure(failure: Throwable) = onEnd(failure)
        },
    )
}
