package dev.coffer.coroutines

import dev.coffer.Call
import dev.coffer.Callback
import dev.coffer.Live
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.channels.awaitClose
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.callbackFlow
import kotlinx.coroutines.flow.conflate
import kotlinx.coroutines.suspendCancellableCoroutine
import kotlinx.coroutines.withContext
import kotlin.coroutines.resume
import kotlin.coroutines.resumeWithException

/**
 * Runs the call in the background, and returns its result. Inside [withTransaction] it joins that
 * transaction. Cancelling the coroutine skips the work if it has not started.
 */
public suspend fun <T> Call<T>.await(): T {
    if (isCancelled) throw CancellationException("This call was cancelled.")
    val transaction = currentCoroutineContext()[OpenTransaction]?.thread
    if (transaction != null) {
        return withContext(transaction) {
            transaction.checkOpen()
            execute()
        }
    }
    return suspendCancellableCoroutine { waiting ->
        val own = inBackground()
        waiting.invokeOnCancellation { own.cancel() }
        own.enqueue(
            object : Callback<T> {
                override fun onResponse(value: T) = waiting.resume(value)

                override fun onFailure(failure: Throwable) = waiting.resumeWithException(failure)
            },
        )
    }
}

/**
 * Returns the query as a cold flow: the current result, then a new one after each commit that
 * touches a table it reads. A slow collector skips to the latest.
 */
public fun <T> Live<T>.asFlow(): Flow<T> =
    callbackFlow {
        val subscription = inBackground().subscribe({ trySend(it) }, { close(it) })
        awaitClose { subscription.close() }
    }.conflate()
